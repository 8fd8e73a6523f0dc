import { LINE_HEIGHT, textWidth } from "../fonts.ts";
import { type Attributes, rounded } from "../plot.ts";
import { type Block, block } from "../text.ts";
import type { Scale, Tick } from "./scales.ts";
import { GRID, INK, TEXT } from "./theme.ts";

const TICK_LENGTH = 3, LABEL_GAP = 4;

/** The free pixels between the labels of neighbouring ticks. */
const ROOMY = { x: 14, y: 9 }, TIGHT = 3;

/** An axis with its ticks chosen. */
export interface Axis {
  attributes: Attributes;
  /** The pixels that ticks and labels take across the axis. */
  depth: number;
  /** The pixels by which the last label reaches past the end of a horizontal axis. */
  overhang: number;
}

/** Where a value of a trace lies along the axis, from 0 to 1. */
export function along({ type, range: [from, to] }: Scale, at: number): number {
  return type === "log" ? Math.log(at / from) / Math.log(to / from) : (at - from) / (to - from);
}

function chooseTicks(scale: Scale, pixels: number, direction: "x" | "y"): Tick[] {
  const size = (tick: Tick): number => direction === "x" ? textWidth(tick.text, TEXT.small) : TEXT.small;
  const space = (a: Tick, b: Tick): number =>
    Math.abs(along(scale, a.at) - along(scale, b.at)) * pixels - (size(a) + size(b)) / 2;
  const fits = (ticks: Tick[], gap: number): boolean => ticks.slice(1).every((tick, i) => space(ticks[i], tick) >= gap);
  const isOnlyChoice = scale.ticks.length === 1;
  const fitting = scale.ticks.find((ticks) => fits(ticks, ROOMY[direction]));
  if (fitting && !isOnlyChoice) return fitting;
  // Failing that, labels are dropped one by one. The two ends have first claim.
  const all = scale.ticks.at(-1) ?? [], kept: Tick[] = [];
  for (const tick of [...all.slice(-1), ...all.slice(0, -1)]) {
    if (kept.every((other) => space(tick, other) >= 2 * TIGHT)) kept.push(tick);
  }
  return all.map((tick) => kept.includes(tick) ? tick : { ...tick, text: "" });
}

function attributesOf(scale: Scale, ticks: Tick[], labels: Block[]): Attributes {
  return {
    type: scale.type,
    range: scale.range.map((end) => rounded(scale.type === "log" ? Math.log10(end) : end, 7)),
    tickvals: ticks.map((tick) => tick.at),
    ticktext: labels.map((label) => label.text || " "),
    showgrid: !scale.named,
  };
}

/** What all axes have in common, for the layout's template. */
export const AXIS_STYLE: Attributes = {
  showline: true,
  linecolor: INK,
  linewidth: 1,
  ticks: "outside",
  ticklen: TICK_LENGTH,
  tickcolor: INK,
  tickangle: 0,
  tickfont: { size: TEXT.small },
  ticklabeloverflow: "allow",
  gridcolor: GRID,
  zeroline: false,
};

export function horizontalAxis(scale: Scale, pixels: number): Axis {
  const ticks = scale.named ? scale.ticks[0] : chooseTicks(scale, pixels, "x");
  const labels = ticks.map((tick) => block(tick.text, TEXT.small));
  const attributes = attributesOf(scale, ticks, labels), widest = Math.max(0, ...labels.map((label) => label.width));
  if (scale.named && widest + TIGHT > pixels / ticks.length) {
    return { attributes: { ...attributes, tickangle: -90 }, depth: TICK_LENGTH + LABEL_GAP + widest, overhang: 0 };
  }
  const reaches = ticks.map((tick, i) => labels[i].width / 2 - (1 - along(scale, tick.at)) * pixels);
  return { attributes, depth: TICK_LENGTH + 2 + TEXT.small * LINE_HEIGHT, overhang: Math.max(0, ...reaches) };
}

/** Labels wider than `labelWidth` are broken into lines. */
export function verticalAxis(scale: Scale, pixels: number, labelWidth: number): Axis {
  const ticks = scale.named ? scale.ticks[0] : chooseTicks(scale, pixels, "y");
  const labels = ticks.map((tick) => block(tick.text, TEXT.small, labelWidth));
  const depth = TICK_LENGTH + LABEL_GAP + Math.max(0, ...labels.map((label) => label.width));
  return { attributes: attributesOf(scale, ticks, labels), depth, overhang: 0 };
}

/** The height that a vertical axis needs to give each of its names a row. */
export function rowsHeight(scale: Scale, labelWidth: number): number {
  const heights = scale.ticks[0].map((tick) => block(tick.text, TEXT.small, labelWidth).height);
  return heights.length * (Math.max(0, ...heights) + 5);
}
