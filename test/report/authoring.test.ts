// What an author gives to a figure and reads from it.

import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { PNG } from "pngjs";
import { describe, expect, test, vi } from "vitest";
import { convergence, differencePlot, Figure, heatmapPlot, pl, plot, responsePlot, spreadPlot } from "../../lib/mod.ts";
import { DEJAVU } from "../../lib/report/fonts.ts";
import { horizontalAxis, verticalAxis } from "../../lib/report/layout/axes.ts";
import { along, distanceScale, valueAlong } from "../../lib/report/layout/scales.ts";
import { luminance } from "../../lib/report/layout/theme.ts";
import { namerOf } from "../../lib/report/names.ts";
import { Typesetter } from "../../lib/report/text.ts";
import { scratch } from "../support/process.ts";
import { resultsOf } from "../support/results.ts";
import { annotation, linesOf, madeUp, names, saved, sweep } from "./fixtures.ts";

/** tivc falls from 1000 above the best to it, and eavc leads until step 100 and then stays 7 above. */
const duel = (more = {}) =>
  resultsOf([
    { label: "tivc", trace: [[0, 0, 1100], [10, 1, 150], [100, 2, 100]], budgetSteps: 1000, ...more },
    { label: "eavc", trace: [[0, 0, 1100], [5, 1, 107]], budgetSteps: 1000, ...more },
  ]);

const swept = (values) => madeUp(["g"], sweep("tivc", { bmsSamples: values }));

/** The height of each labelled tick of the first y axis, as Plotly draws it. */
function tickHeights(svg) {
  const ticks = String(svg).matchAll(/class="ytick"><text[^>]*transform="translate\(0,([\d.]+)\)"[^>]*>([^<]*)</g);
  return Object.fromEntries([...ticks].map(([, y, text]) => [text, Number(y)]));
}

describe("real units", () => {
  test("traces and the frame hold vertices, parameters and means, not their places", () => {
    const figure = convergence(duel(), { from: 1 });
    expect(linesOf(figure, "tivc")[0]).toMatchObject({ x: [1, 10, 100, 1000], y: [1000, 50, 0, 0] });
    expect(figure.frame.getColumn("median").toArray()).toEqual([1000, 50, 0, 0, 1000, 7, 7]);
    expect(linesOf(responsePlot(swept([1, 50, 1000, Infinity])), "tivc")[0].x).toEqual([1, 50, 1000, Infinity]);
    const mixed = resultsOf(
      sweep("tivc", { bmsSamples: [1, 50], edgeSamples: [1, 8] }).map((run, i) => ({ ...run, size: 100 + 30 * i })),
    );
    expect(heatmapPlot(mixed).data.find(({ type }) => type === "heatmap").z).toEqual([[0, 60], [30, 90]]);
  });

  test("a range and a line that are added to the layout land where the ticks say", async () => {
    const figure = convergence(duel());
    figure.layout.yaxis.range = [0, 50];
    figure.layout.shapes.push({
      type: "line",
      xref: "paper",
      x0: 0,
      x1: 1,
      y0: 20,
      y1: 20,
      line: { color: "#010203" },
    });
    const svg = await saved(figure, "svg", { width: "one-column" }), ticks = tickHeights(svg);
    expect(Math.max(...Object.keys(ticks))).toBe(50);
    const [, y] = String(svg).match(/ d="M[\d.]+,([\d.]+)L[^>]*stroke: rgb\(1, 2, 3\)/);
    expect(Number(y)).toBeCloseTo(ticks[20], 0);
  });

  test("a log axis takes values, and Plotly's exponents too", () => {
    const rangeAfter = (range) => {
      const figure = convergence(duel());
      figure.layout.xaxis.range = range;
      return figure.toPlotly().layout.xaxis.range;
    };
    for (const range of [[10, 1000], [1, 3]]) expect(rangeAfter(range)).toEqual([1, 3]);
    expect(convergence(duel(), { xRange: [10, 100] }).layout.xaxis.range).toEqual([1, 2]);
  });

  test("hover labels tell values, and ticks of the author's own get their own labels", () => {
    const figure = convergence(duel(), { from: 1 });
    figure.layout.yaxis.tickvals = [9, 99];
    const drawn = figure.toPlotly();
    expect(drawn.layout.yaxis).toMatchObject({ tickvals: [1, 2], ticktext: ["9", "99"] });
    expect(linesOf(drawn, "tivc")[0]).toMatchObject({
      customdata: [1000, 50, 0, 0],
      hovertemplate: "%{customdata} at %{x} steps",
    });
  });

  test("a distance axis holds its values in order, and labels 0 and another tick", async () => {
    const type = new Typesetter(DEJAVU, namerOf());
    await fc.assert(
      fc.property(fc.array(fc.integer({ min: -1e6, max: 1e6 })), fc.integer({ min: 80, max: 400 }), (given, pixels) => {
        const values = [0, ...given].sort((a, b) => a - b), scale = distanceScale(values, 1);
        const places = values.map((value) => along(scale, value));
        expect(places).toEqual(places.toSorted((a, b) => a - b).filter((place) => place > 0 && place < 1));
        expect(valueAlong(scale, places[0])).toBeCloseTo(values[0], 3);
        for (
          const { attributes } of [verticalAxis(type, scale, pixels, 200), horizontalAxis(type, scale, 2 * pixels)]
        ) {
          expect(attributes.ticktext).toContain("0");
          expect(attributes.ticktext.filter((text) => text.trim()).length).toBeGreaterThan(1);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe("words", () => {
  test("names change what is printed, and no line, order or reference", () => {
    const results = madeUp(["g"], ["eavc", "tivc", ...sweep("tivc", { bmsSamples: [1, 10] })]);
    const plain = differencePlot(results);
    const named = differencePlot(results, { names: { tivc: "Zed", eavc: "Zed", bmsSamples: "$k_{max}$", g: "Roads" } });
    const nameless = ({ data }) => data.map(({ name: _name, ...trace }) => trace);
    expect(nameless(named)).toEqual(nameless(plain));
    const k = "<i>k</i><sub><i>max</i></sub>";
    expect(named.data.filter((trace) => trace.showlegend).map(({ name }) => name)).toEqual([
      "Zed",
      "Zed",
      `Zed ${k}=1`,
      `Zed ${k}=10`,
    ]);
    expect(annotation(named, "panel g")).toBe("Roads");
    expect(named.caption).toContain("minus that of Zed");
  });

  test("axes are titled in the paper's words, or in the author's", () => {
    const titleWith = (options) => annotation(responsePlot(swept([1, 50]), options), "x-title");
    expect(titleWith({})).toBe("BMS sample size <i>k</i>");
    expect(titleWith({ names: { bmsSamples: "Samples" } })).toBe("Samples");
    expect(titleWith({ xTitle: "$\\alpha$ at $5 <b>" })).toBe("<i>α</i> at &#36;5 &#60;b&#62;");
  });

  test("a proven zero line is called the optimum, and stays where it is after a filter", () => {
    const figure = convergence(duel({ lowerBound: 100 }).filter({ label: "eavc" }));
    expect(annotation(figure, "y-title")).toBe("Vertices above the optimum");
    expect(annotation(figure, "panel g")).toBe("g (optimum\u00a0100)");
    expect(figure.caption).toContain("zero line is the proven optimum");
    expect(linesOf(figure, "eavc")[0].y.at(-1)).toBe(7);
  });

  test("a caption tells of an uneven axis, claims no interval that is not drawn, and keeps its notes apart", () => {
    expect(convergence(duel()).caption).toContain("vertical axis is logarithmic except near 0");
    expect(convergence(duel(), { yScale: "linear" }).caption).not.toContain("logarithmic");
    expect(convergence(duel({ warnings: ["found 5", "3 loops"] })).caption).toMatch(/found 5\. .*3 loops\.$/);
    const mixed = resultsOf(sweep("tivc", { bmsSamples: [1, 50], edgeSamples: [1, 8] }));
    expect(heatmapPlot(mixed).latex("f.pdf")).toContain("size $k$ and EABMS sample size $a$, taken over the seeds.");
  });

  test("a measure's name is its axis's title, and leaves the caption's words alone", () => {
    const figure = convergence(duel(), { y: "gap", names: { gap: "Error" } });
    expect(annotation(figure, "y-title")).toBe("Error");
    expect(figure.caption).toMatch(/^Median gap to/);
  });

  test("ticks have equal decimals", () => {
    const { ticktext } = convergence(duel(), { y: "gap", yScale: "linear", yRange: [0, 1.2] }).layout.yaxis;
    expect(ticktext).toEqual(["0", "0.2", "0.4", "0.6", "0.8", "1.0", "1.2"]);
  });

  test("an axis that is pulled down to 0 keeps room above its highest marker", () => {
    const frame = pl.DataFrame({ x: [1, 2], y: [100.5, 101.5] });
    const [from, to] = plot(frame, { x: "x", y: "y", yRange: [0, null] }).layout.yaxis.range;
    expect(from).toBe(0);
    expect(101.5 / to).toBeCloseTo(0.95, 1);
    expect(101.5 / to).toBeLessThan(0.97);
  });

  test("every value of a crowded sweep keeps its label", () => {
    const { ticktext } = responsePlot(swept([10, 20, 30, 40, 50, 70, 100, 1000, 10000]), { width: 2.5 }).layout.xaxis;
    expect(ticktext).toEqual(["10", "20", "30", "40", "50", "70", "100", "1,000", "10,000"]);
  });
});

test("a difference is the label's cover minus the reference's, around a zero line", () => {
  const figure = differencePlot(duel(), { from: 1 });
  expect(linesOf(figure, "eavc")[0]).toMatchObject({ x: [1, 5, 10, 100, 1000], y: [0, -993, -43, 7, 7] });
  expect(figure.layout.yaxis.zeroline).toBe(true);
  expect(linesOf(differencePlot(duel(), { reference: "eavc" }), "tivc")[0].y.at(-1)).toBe(-7);
});

test("the reference and the winner are heavier than the others, and not the palest", () => {
  const variants = sweep("fastvc", { bmsSamples: [1, 2, 5, 10, 20, 50] });
  const figure = convergence(resultsOf(variants.map((run, i) => ({ ...run, size: i === 1 ? 90 : 100 }))));
  const [reference, winner, ...others] = variants.map(({ label }) => linesOf(figure, label)[0].line);
  for (const { width, color } of [reference, winner]) {
    expect(width).toBeGreaterThan(Math.max(...others.map((line) => line.width)));
    expect(luminance(color)).toBeLessThan(Math.max(...others.map((line) => luminance(line.color))));
  }
});

test("a pale label that wins only after a filter is darkened too", () => {
  const variants = sweep("fastvc", { bmsSamples: [1, 2, 5, 10, 20, 50] });
  const results = resultsOf(variants.map((run, i) => ({ ...run, size: [100, 95, 100, 100, 100, 90][i] })));
  const [before, after] = [results, results.filter({ bmsSamples: [1, 2, 5] })]
    .map((some) => luminance(linesOf(convergence(some), variants[1].label)[0].line.color));
  expect(after).toBeLessThan(before);
});

test("a metric is drawn over time, and families get a panel each", () => {
  const probes = [[1, 1, 0], [10, 2, 0], [100, 3, 0]],
    metrics = { metrics: { tabu: 9 }, probeMetrics: { tabu: [2, 5, 9] } };
  const results = resultsOf(
    [["a", "road"], ["b", "road"], ["c", "web"]].map(([graph, family]) => ({ graph, family, probes, ...metrics })),
  );
  expect(linesOf(convergence(results, { y: "tabu", x: "seconds" }), "tivc")[0].y.slice(0, 3)).toEqual([2, 5, 9]);
  const titles = convergence(results, { pooled: "family" }).layout.annotations.filter(({ name }) =>
    name.startsWith("panel")
  );
  expect(titles.map(({ text }) => text)).toEqual(["road", "web"]);
});

test("imported and unverified results are marked, and an imported size is a level line", () => {
  const results = resultsOf([{}, { label: "theirs", origin: "imported", size: 104 }, {
    label: "mute",
    verified: false,
  }]);
  expect(spreadPlot(results).layout.yaxis.ticktext).toEqual(["tivc", "theirs (imported)", "mute (unverified)"]);
  const figure = convergence(results);
  expect(linesOf(figure, "theirs")).toMatchObject([{ name: "theirs (imported)", y: [4, 4] }]);
  expect(figure.frame.toRecords().filter(({ label }) => label === "theirs").map((row) => row.median)).toEqual([4, 4]);
  expect(differencePlot(results).caption).toMatch(/no trace by seconds: theirs on g/);
});

test("a printed table is drawn at its Avg, from a zero line that its Min sets, and named on a graph without runs", () => {
  const printed = { label: "theirs", origin: "imported", size: 90, average: 92.5, seed: null };
  const figure = convergence(resultsOf([{ size: 100 }, printed, { ...printed, graph: "other" }]));
  expect(["theirs", "tivc"].map((label) => linesOf(figure, label)[0].y.at(-1))).toEqual([2.5, 10]);
  expect(figure.caption).toContain("their graph has no curve: theirs on other");
});

test("a sweep is drawn with a few baselines, and without many", () => {
  const drawnWith = (others) => {
    const figure = responsePlot(madeUp(["g"], [...sweep("tivc", { bmsSamples: [1, 50] }), ...others], { seeds: 1 }), {
      parameter: "bmsSamples",
    });
    return { legend: figure.data.filter((trace) => trace.showlegend).map(({ name }) => name), caption: figure.caption };
  };
  expect(drawnWith(["eavc"]).legend).toEqual(["tivc", "eavc"]);
  expect(drawnWith(sweep("tivc", { edgeSamples: [1, 2, 3, 4, 5] }))).toEqual({
    legend: ["tivc"],
    caption: expect.stringContaining("not part of the sweep: tivc edgeSamples=1,"),
  });
});

describe("layout", () => {
  const results = madeUp(names(4, "g"), ["tivc", "eavc"], { seeds: 1 });

  test("the author sets columns, scales, ranges and the legend's place", () => {
    const { layout } = convergence(results, { columns: 4, legend: "right", yScale: "linear", yRange: [0, 40] });
    expect(new Set(["", 2, 3, 4].map((id) => String(layout[`yaxis${id}`].domain))).size).toBe(1);
    expect(layout.yaxis3).toMatchObject({ type: "linear", range: [0, 40] });
    expect(layout.legend.x).toBeGreaterThan(layout.xaxis4.domain[1]);
    expect(convergence(results, { legend: "none" }).layout.showlegend).toBe(false);
  });

  test.each([
    [{ venue: "iee" }, /did you mean "ieee"/],
    [{ yRange: [3] }, /yRange must be two different numbers/],
    [{ font: "/no/such.ttf" }, /cannot read the font/],
    [{ names: { tivc: 1 } }, /name of "tivc" must be text/],
    [{ columns: 12, width: 2.5, legend: "right" }, /no room for 4 columns/],
  ])("%o is refused", (options, message) => expect(() => convergence(results, options)).toThrow(message));

  test("many graphs give pages that each fit, and together have every panel once, with its edits", () => {
    const figure = convergence(madeUp(names(20, "g"), ["tivc"], { seeds: 1 }));
    figure.layout.shapes.push({
      type: "line",
      name: "mine",
      xref: "x20 domain",
      yref: "y20",
      x0: 0,
      x1: 1,
      y0: 5,
      y1: 5,
    });
    const pages = figure.pages({ venue: "lncs" });
    expect(pages.length).toBeGreaterThan(1);
    for (const { layout } of pages) expect(layout.height / 120).toBeLessThan(549 / 72.27);
    const panels = pages.flatMap(({ layout }) =>
      layout.annotations.flatMap(({ name }) => name.match(/^panel (.*)/)?.[1] ?? [])
    );
    expect(panels).toEqual(names(20, "g"));
    expect(pages.flatMap(({ frame }) => [...new Set(frame.getColumn("graph").toArray())])).toEqual(panels);
    expect(pages.map(({ layout }) => layout.shapes.length)).toEqual([...Array(pages.length - 1).fill(0), 1]);
    expect(figure.latex("f.pdf", { venue: "lncs" }).match(/page=\d/g).length).toBe(pages.length);
  });

  test("pages are pages of a PDF, and files of a picture", async () => {
    const figure = convergence(results), folder = scratch();
    expect((await saved(figure, "pdf", { panelsPerPage: 3 })).toString("latin1")).toContain("/Count 2");
    await figure.save(join(folder, "f.svg"), { panelsPerPage: 3 });
    expect(readdirSync(folder).sort()).toEqual(["f-2.svg", "f.svg"]);
  });
});

describe("fonts", () => {
  const fontsIn = (pdf) => [...new Set(pdf.toString("latin1").match(/(?<=BaseFont \/\w+\+)[A-Za-z]+/g))];

  test("a venue sets the width and the font, which the author's choice overrides", async () => {
    const figure = convergence(duel(), { title: "$t_{avg}$" }), pdf = await saved(figure, "pdf", { venue: "ieee" });
    expect(fontsIn(pdf)).toEqual(["Tinos"]);
    expect(Number(pdf.toString("latin1").match(/MediaBox \[0 0 ([\d.]+)/)[1])).toBeCloseTo(252 * 72 / 72.27, 0);
    figure.layout.font.family = "Nonesuch, Arial";
    expect(fontsIn(await saved(figure, "pdf", { venue: "ieee" }))).toEqual(["Arimo"]);
    expect(String(await saved(figure, "svg"))).toMatch(/font-family: Arimo[^]*@font-face \{ font-family: "Arimo"/);
    expect(await saved(figure, "png", { dpi: 50 })).not.toEqual(await saved(figure, "png", { dpi: 50, font: "Times" }));
  });

  test("one panel takes a column of a venue, unless its legend is long", () => {
    const widthWith = (count) =>
      convergence(madeUp(["g"], names(count, "a"), { seeds: 1 }), { venue: "ieee" }).layout.width;
    expect([2, 9].map(widthWith)).toEqual([252, 516].map((points) => Math.floor(points / 72.27 * 120)));
  });

  test("a font's file serves too, and a family in the layout that is not found gives a warning", async () => {
    const file = DEJAVU.files[0].replace("Sans", "MathTeXGyre"), warn = vi.spyOn(console, "warn").mockReturnValue();
    const figure = new Figure({ data: [{ y: [1, 2] }], layout: { font: { family: "Nonesuch" } } });
    expect(warn.mock.calls.join()).toContain('"Nonesuch" is not found');
    expect(fontsIn(await saved(figure, "pdf", { font: file }))).toEqual(["DejaVuMathTeXGyre"]);
    warn.mockRestore();
  });
});

test("a notebook's picture has two pixels to each of the figure's", async () => {
  const figure = convergence(duel(), { width: "one-column" }), bundle = await figure[Symbol.for("Jupyter.display")]();
  expect(PNG.sync.read(Buffer.from(bundle["image/png"], "base64")).width).toBe(2 * figure.layout.width);
});
