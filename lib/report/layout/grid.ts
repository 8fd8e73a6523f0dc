// Panels in rows and columns, under one legend and between one pair of axis titles.

import { UsageError } from "../../base/errors.ts";
import { type Span, spansOf, type Text, withMath } from "../../display/math.ts";
import type { AxisRange, Format } from "../drawing.ts";
import type { Figure } from "../figure.ts";
import { type Attributes, PIXELS_PER_INCH } from "../plot.ts";
import type { Typesetter } from "../text.ts";
import { horizontalAxis, rowsHeight, verticalAxis } from "./axes.ts";
import type { PanelOptions } from "./options.ts";
import { rescaled, type Scale, stretchedTo } from "./scales.ts";
import { axisSuffix, type Contents, MARGIN, type Sheet, sheetFigure } from "./sheet.ts";

/** A panel as it is finally laid out, with the author's ranges and scales. */
export interface LaidOut {
  x: Scale;
  y: Scale;
  /** Its width. */
  pixels: number;
  type: Typesetter;
}

/** One pair of axes and what is drawn on it. */
export interface Panel {
  title: string;
  /** Follows the title in brackets. */
  detail?: string;
  /** The value of the frame's panel column in its rows; the title if left out. */
  key?: string;
  x: Scale;
  y: Scale;
  traces: Attributes[] | ((panel: LaidOut) => Attributes[]);
  shapes?: Attributes[];
  /** Further attributes of its vertical axis. */
  yAxis?: Attributes;
}

/** A figure of panels. */
export interface PanelGrid extends Omit<Contents, "panels"> {
  panels: Panel[];
  /** The column of the frame that tells the panels apart; `graph` if left out. */
  panelColumn?: string;
  xTitle: Text;
  yTitle?: Text;
  /** Whether all panels have the same named rows, which are then labelled once, at the left. */
  sharedRows?: boolean;
  /** The pixels below which a panel would be too crowded. */
  leastWidth?: (type: Typesetter) => number;
}

const COLUMN_GAP = 12, ROW_GAP = 10;

/** The pixels for a panel with its labels: at best, and once there are more than a few rows. */
const ROOMY_PANEL = 260, TIGHT_PANEL = 190, FEW_ROWS = 3;

/** The pixels below which nothing can be drawn in a panel. */
const NARROWEST_PANEL = 24;

/** The share of the width that the names of rows may take. */
const NAMES_SHARE = 0.36;

export function gridFigure(grid: PanelGrid, options: PanelOptions): Figure {
  const keys = grid.panels.map(({ key, title }) => key ?? title);
  const panels = { column: grid.panelColumn ?? "graph", keys, places: [...keys.keys()] };
  const caption = [...spansOf(grid.caption), ...(["x", "y"] as const).map((axis) => aboutScale(grid, axis, options))];
  return sheetFigure(
    { ...grid, panels, caption },
    options,
    (sheet, format) => new GridLayout(sheet, grid, options, format).fill(),
  );
}

/** A sentence for the caption on an axis that is neither linear nor logarithmic, which a reader could misread. */
function aboutScale({ panels }: PanelGrid, axis: "x" | "y", options: PanelOptions): string {
  const count = panels.filter((panel) => chosenScale(panel[axis], axis, options).warp?.kind === "symlog").length;
  if (count === 0) return "";
  const subject = count === panels.length ? "The" : "Where the values range widely, the";
  return ` ${subject} ${axis === "x" ? "horizontal" : "vertical"} axis is logarithmic except near 0.`;
}

/** The measures that all panels share, in pixels. */
interface Measures {
  columns: number;
  /** Where the first column's plot begins, and the distance to the next one's. */
  left: number;
  pitch: number;
  width: number;
  height: number;
}

/** Lays out the panels of one page. */
class GridLayout {
  readonly #panels: (Panel & { place: number })[];
  /** The room for a tick's label on a vertical axis. */
  readonly #labelWidth: number;

  constructor(readonly sheet: Sheet, readonly grid: PanelGrid, readonly options: PanelOptions, format: Format) {
    const scaleOf = (axis: "x" | "y", panel: Panel, place: number): Scale =>
      withRange(chosenScale(panel[axis], axis, options), format.ranges[`${axis}axis${axisSuffix(place)}`]);
    this.#panels = (format.places ?? [...grid.panels.keys()]).map((place) => {
      const panel = grid.panels[place];
      return { ...panel, place, x: scaleOf("x", panel, place), y: scaleOf("y", panel, place) };
    });
    this.#labelWidth = Math.min(220, NAMES_SHARE * sheet.width);
  }

  fill(): void {
    const { sheet, grid, options } = this, { type } = sheet, top = sheet.filled;
    const title = (given: string | undefined, own: Text = ""): Text =>
      given === undefined ? type.named(own) : withMath(given);
    const draft = this.#measure(MARGIN), rows = Math.ceil(this.#panels.length / draft.columns);
    const yTitle = type.block(title(options.yTitle, grid.yTitle), type.normal, rows * (draft.height + 30));
    const measures = this.#measure(MARGIN + (yTitle.text ? yTitle.height + 4 : 0));
    for (let first = 0; first < this.#panels.length; first += measures.columns) {
      if (first > 0) sheet.filled += ROW_GAP;
      this.#fillRow(first, measures);
    }
    sheet.text("y-title", yTitle, MARGIN + yTitle.height / 2, (top + sheet.filled) / 2, { textangle: -90 });
    const span = (Math.min(measures.columns, this.#panels.length) - 1) * measures.pitch + measures.width;
    const xTitle = type.block(title(options.xTitle, grid.xTitle), type.normal, span);
    sheet.text("x-title", xTitle, measures.left + span / 2, sheet.filled + 3 + xTitle.height / 2);
    sheet.filled += 3 + xTitle.height;
  }

  /** It counts all panels of the figure, so that they have one size on every page. */
  #columnCount(width: number): number {
    const count = this.grid.panels.length, leastWidth = this.grid.leastWidth?.(this.sheet.type) ?? 0;
    const rowsAt = (panelWidth: number): number =>
      Math.ceil(count / Math.max(1, Math.floor(width / Math.max(panelWidth, leastWidth))));
    const roomy = rowsAt(ROOMY_PANEL);
    // Tight panels are better than many rows, and than a hole in the last one.
    const rows = roomy <= FEW_ROWS && count % roomy === 0 ? roomy : rowsAt(TIGHT_PANEL);
    return Math.min(count, this.options.columns ?? Math.ceil(count / rows));
  }

  #measure(indent: number): Measures {
    const { type, width: sheetWidth } = this.sheet, { sharedRows } = this.grid, panels = this.#panels;
    const depthAt = (height: number): number =>
      Math.max(...panels.map(({ y }) => verticalAxis(type, y, height, this.#labelWidth).depth));
    const columns = this.#columnCount(sharedRows ? sheetWidth - depthAt(0) / 2 : sheetWidth);
    const height = this.#panelHeight(columns), depth = depthAt(height);
    const left = indent + depth, between = COLUMN_GAP + (sharedRows ? COLUMN_GAP : depth);
    const widthWith = (overhang: number): number =>
      (sheetWidth - MARGIN - overhang - left - (columns - 1) * between) / columns;
    if (widthWith(0) < NARROWEST_PANEL) {
      throw new UsageError(
        `this width has no room for ${columns} columns of panels; give a greater one or fewer columns`,
      );
    }
    // The ticks depend on the width and the width on the last tick's label, so narrow the panels until both agree.
    let overhang = 2;
    while (panels.some(({ x }) => horizontalAxis(type, x, widthWith(overhang)).overhang > overhang)) overhang += 2;
    return { columns, left, pitch: widthWith(overhang) + between, width: widthWith(overhang), height };
  }

  #panelHeight(columns: number): number {
    const { sheet, grid, options } = this;
    if (options.panelHeight) return Math.round(options.panelHeight * PIXELS_PER_INCH);
    const forRows = Math.max(...this.#panels.map(({ y }) => y.named ? rowsHeight(sheet.type, y, this.#labelWidth) : 0));
    const forCurves = Math.min(grid.panels.length > columns ? 190 : 280, 0.58 * sheet.width / columns);
    return Math.round(Math.max(forRows, grid.sharedRows ? 48 : forCurves));
  }

  #fillRow(first: number, { columns, left: firstLeft, pitch, width, height }: Measures): void {
    const { sheet } = this, { type } = sheet, panels = this.#panels.slice(first, first + columns);
    const titles = panels.map((panel) => type.block(heading(type, panel), type.normal, width));
    const top = sheet.filled + Math.max(...titles.map((title) => title.height)) + 4;
    for (const [column, panel] of panels.entries()) {
      const left = firstLeft + column * pitch, title = titles[column];
      const x = horizontalAxis(type, panel.x, width), y = verticalAxis(type, panel.y, height, this.#labelWidth);
      if (this.grid.sharedRows && column > 0) y.attributes.showticklabels = false;
      const traces = Array.isArray(panel.traces) ? panel.traces : panel.traces({ ...panel, pixels: width, type });
      sheet.text(`panel ${panel.title}`, title, left + width / 2, top - 3 - title.height / 2);
      const axes = { x: x.attributes, y: { ...y.attributes, ...panel.yAxis }, traces, shapes: panel.shapes };
      sheet.panel({ left, top, width, height }, axes, panel.place);
      sheet.filled = Math.max(sheet.filled, top + height + x.depth);
    }
  }
}

/** A panel's scale after the author's options. */
function chosenScale(scale: Scale, axis: "x" | "y", options: PanelOptions): Scale {
  const kind = options[`${axis}Scale`];
  if (kind && !scale.values && scale.warp?.kind !== "sweep") {
    throw new UsageError(`${axis}Scale does not apply, since this figure's ${axis} axis has names or shares on it`);
  }
  return withRange(kind && scale.values ? rescaled(scale.values, kind) : scale, options[`${axis}Range`]);
}

/** A logarithmic axis has no place for 0, so there a range from 0 begins where the figure's own does. */
function withRange(scale: Scale, range?: AxisRange): Scale {
  if (!range) return scale;
  const own = stretchedTo(scale, range[0] ?? scale.range[0], range[1] ?? scale.range[1]);
  const [from, to] = range.map((end, i) => end === null || (scale.type === "log" && end <= 0) ? own[i] : end);
  // Where all of a panel lies beyond the one end given, the other end gives way instead of turning the axis round.
  const isOpen = from !== range[0] || to !== range[1];
  if (!isOpen || from < to || scale.named) return { ...scale, range: [from, to] };
  return {
    ...scale,
    range: from === range[0] ? [from, from + (Math.abs(from) || 1)] : [to - (Math.abs(to) || 1) / 2, to],
  };
}

/** Spaces that do not break keep the detail on one line. */
function heading(type: Typesetter, { title, detail }: Panel): Span[] {
  return [...type.named(title), detail ? ` (${detail.replaceAll(" ", "\u00a0")})` : ""];
}
