// Axes are ranged and ticked here, not by Plotly, so that the room their labels need is known before anything is drawn.

import { greatest, least } from "../../base/sample.ts";
import type { Text } from "../../display/math.ts";
import { numeral } from "../text.ts";
import { placeOf, placesOfRange, symlogValue, type Warp } from "../warp.ts";
import { linearTicks, logTicks, multiples, symlogTicks, type Tick } from "./ticks.ts";

export type Range = [from: number, to: number];

type Values = readonly (number | null)[];

/** How values lie along an axis. All of it is in real units. */
export interface Scale {
  /** Plotly's type of axis. */
  type: "linear" | "log";
  warp?: Warp;
  range: Range;
  /** Choices of ticks for an ascending range, densest first. The first whose labels fit is drawn. */
  ticks(range: Range): Tick[][];
  /** What lies on it, if that could also be drawn on another kind of scale. */
  values?: Values;
  /** Whether each tick names a row or column, so that none may be left out. */
  named?: boolean;
}

/** The share of an axis that stays free at each end, so that no marker is cut. */
const PADDING = 0.05;

/** Distances get a logarithmic axis only if the greatest is this many times the least. */
export const WIDE_SPAN = 12;

export function extent(values: Values): Range {
  const finite = values.filter((value): value is number => Number.isFinite(value));
  return finite.length === 0 ? [0, 0] : [least(finite), greatest(finite)];
}

export function padded(low: number, high: number, share = PADDING): Range {
  return [low - share * (high - low), high + share * (high - low)];
}

/** The ends of a linear axis that has grown to reach `from` and `to`, with the same share of it free for markers. */
export function stretchedTo({ type, warp, values, range }: Scale, from: number, to: number): Range {
  const growth = (to - from) / (range[1] - range[0]);
  if (type === "log" || warp || !values || !(growth > 1)) return range;
  return extent(values).map((value, i) => value + growth * (range[i] - value)) as Range;
}

/** Where a value lies along the axis, from 0 to 1. */
export function along({ type, warp, range }: Scale, value: number): number {
  if (type === "log") return Math.log(value / range[0]) / Math.log(range[1] / range[0]);
  const [from, to] = warp ? placesOfRange(warp, range) : range;
  return ((warp ? placeOf(warp, value) : value) - from) / (to - from);
}

/** The value that lies so far along an axis, which is not that of a sweep. */
export function valueAlong({ type, warp, range }: Scale, share: number): number {
  if (type === "log") return range[0] * (range[1] / range[0]) ** share;
  const [from, to] = warp ? placesOfRange(warp, range) : range, place = from + share * (to - from);
  return warp?.kind === "symlog" ? symlogValue(warp.unit, place) : place;
}

/** A linear axis around the values. `whole` keeps its ticks off fractions. */
export function linearScale(values: Values, { whole = false } = {}): Scale {
  const [low, high] = extent(values), slack = whole ? 1 : Math.abs(low) / 10 || 1;
  const around = high > low ? padded(low, high) : padded(low - slack, high + slack);
  const lacksTicks = whole && Math.floor(around[1]) <= Math.ceil(around[0]);
  const range = lacksTicks ? padded(Math.floor(low), Math.ceil(high)) : around;
  return { type: "linear", range, values, ticks: (shown) => linearTicks(shown, whole) };
}

/** An axis from 0 to 100%, for shares from 0 to 1. */
export function shareScale(): Scale {
  const percent = (at: number): Tick => ({ at, text: `${numeral(100 * at)}%` });
  const ticks = ([from, to]: Range): Tick[][] =>
    to - from >= 1
      ? [0.25, 0.5, 1].map((step) => multiples(step, 0, 1).map(percent))
      : linearTicks([from, to]).map((choice) => choice.map(({ at }) => percent(at)));
  return { type: "linear", range: padded(0, 1), ticks };
}

/** A logarithmic axis around the positive values. If there is none, it is linear. */
export function logScale(values: Values): Scale {
  const [low, high] = extent(values.filter((value) => value !== null && value > 0)).map(Math.log10);
  if (high === -Infinity) return { ...linearScale([0, 1]), ticks: () => [[{ at: 0, text: "0" }]] };
  const [from, to] = high > low ? padded(low, high, 0.03) : padded(low - 1, low + 1);
  return { type: "log", range: [10 ** from, 10 ** to], values, ticks: logTicks };
}

/**
 * An axis for distances from a line: logarithmic well above `unit` on either side, with a place for 0. Values that span
 * too little for that get a linear one. Without a `unit`, it suits the smallest value, and leaves five decades at most.
 */
export function distanceScale(values: Values, unit = fineUnit(values)): Scale {
  const [lowest, highest] = extent(values);
  const isNearZero = lowest <= 0 || (unit === 1 && (lowest < 3 || (lowest < 30 && highest > 5 * lowest)));
  const low = isNearZero ? Math.min(0, lowest) : lowest, high = Math.max(highest, unit);
  if (Math.max(high, -low) >= WIDE_SPAN * Math.max(low, unit)) return { ...symlogScale([low, high], unit), values };
  const hasFractions = values.some((value) => value !== null && !Number.isInteger(value));
  return linearScale([low, high], { whole: unit === 1 && !(hasFractions && high - low < 3) });
}

function symlogScale(ends: Range, unit: number): Scale {
  const warp: Warp = { kind: "symlog", unit };
  const range = padded(...placesOfRange(warp, ends)).map((place) => symlogValue(unit, place)) as Range;
  return { type: "linear", warp, range, ticks: (shown) => symlogTicks(shown, unit) };
}

function fineUnit(values: Values): number {
  const [lowest, highest] = extent(values.map((value) => value ? Math.abs(value) : null));
  return highest === 0 ? 0.1 : 10 ** Math.floor(Math.log10(Math.max(lowest, highest / 1e4)));
}

/** The same values on the kind of axis that the author asks for. A logarithmic one keeps a place for 0 and below. */
export function rescaled(values: Values, kind: "linear" | "log"): Scale {
  const whole = values.every((value) => value === null || Number.isInteger(value));
  if (kind === "linear") return linearScale(values, { whole });
  const [low, high] = extent(values), unit = whole ? 1 : fineUnit(values);
  return low > 0 ? logScale(values) : symlogScale([low, Math.max(high, unit)], unit);
}

/** One place for each name: 0, 1, 2, …. With `downwards`, the first is at the top. */
export function namedScale(names: readonly Text[], { downwards = false } = {}): Scale {
  const range: Range = downwards ? [names.length - 0.5, -0.5] : [-0.5, names.length - 0.5];
  return { type: "linear", range, ticks: () => [names.map((text, at) => ({ at, text }))], named: true };
}
