import * as fc from "fast-check";
import { expect, test } from "vitest";
import * as kit from "../../lib/mod.ts";
import { resultsOf } from "../support/results.ts";
import { onGraphs, rows, sized } from "./fixtures.ts";

const lead = (...given) => kit.verdict(...given).paragraphs.join("\n");
const notes = (...given) => kit.verdict(...given).notes.join("\n");
const seeds = (from) => [0, 1, 2, 0, 1, 2, 0, 1, 2, 1].map((more) => from + more);

test("the lead says who is better, by how much and on how many graphs, and the details are one call away", () => {
  const results = onGraphs([3, 4, 5, 6, 7, 8, 30, -1].map((gain) => ({ tivc: seeds(100), eavc: seeds(100 - gain) })));
  expect(lead(results)).toBe(
    "After 10 s, eavc is better than tivc: it finds smaller covers on 7 of 8 graphs, by 3 to 30 vertices on average, " +
      "and larger ones on 1, by 1. The difference is significant across the graphs (p = 0.0156), and on 7 graphs in " +
      "its favour and on 1 graph against it.",
  );
  expect(lead(results, { details: true })).toMatch(/^After 10 s[^]*95% interval[^]*Mann-Whitney/);
});

test("a difference that chance explains crowns nobody", () => {
  const results = onGraphs([{ tivc: seeds(100), eavc: [...seeds(100).slice(1), 102] }]);
  expect(lead(results)).toMatch(/^After 10 s, neither tivc nor eavc is significantly better\. .* by 0\.2 vertices/);
});

test("with many labels the lead has the best, the order, and those that are clearly behind", () => {
  const results = onGraphs([{ tivc: seeds(100), eavc: seeds(90), fastvc: seeds(120), walkvc: seeds(120) }]);
  expect(lead(results)).toMatch(/^After 10 s, eavc is better than tivc/);
  expect(lead(results)).toMatch(/is eavc, tivc, fastvc = walkvc; tivc is significantly ahead of fastvc and walkvc\.$/);
});

test("a label that ran on only some of the graphs is not called significantly ahead beside one that ran on all", () => {
  const both = { tivc: seeds(100), eavc: seeds(80) };
  const results = onGraphs([{ ...both, fastvc: seeds(90) }, both, both]);
  expect(lead(results)).toMatch(/on 3 of 3 graphs.* the order is eavc, fastvc, tivc\.$/);
});

test("a lead never passes three sentences or 500 characters", () => {
  const label = fc.tuple(fc.constantFrom(1, 30, 200), fc.nat(99)).map(([length, i]) => "x".repeat(length) + i);
  const property = fc.property(
    fc.uniqueArray(label, { minLength: 2, maxLength: 9 }),
    fc.nat(7),
    fc.nat(),
    (labels, more, seed) => {
      const random = new kit.Random(seed), sizes = () => seeds(100 + random.below(4) ** 3).slice(seed % 9);
      const results = onGraphs(
        Array.from({ length: 1 + more }, () => Object.fromEntries(labels.map((one) => [one, sizes()]))),
      );
      for (
        const text of [results, kit.ranks(results), kit.tuning(results), kit.summary(results)].map((one) => lead(one))
      ) {
        expect(text.length).toBeLessThanOrEqual(500);
        expect(text.split(/\.\s/).length).toBeLessThanOrEqual(3);
        expect(text).not.toMatch(/undefined|NaN|∞/);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 15 });
});

const racing = (label, ...trace) => Array(3).fill({ label, trace: [[0, 0, 120], ...trace] });

test("it warns of runs that still improve and of a late change of order, at the moment that is asked for", () => {
  const results = resultsOf([...racing("tivc", [10, 1, 105]), ...racing("eavc", [10, 1, 110], [900, 9, 100])]);
  expect(notes(results)).toMatch(/still improving.*: g\.\nThe order changed.*: eavc passed tivc on g\./);
  expect(notes(results, { at: { seconds: 5 } })).toBe("");
  const proven = racing("eavc", [900, 9, 100]).map((run) => ({ ...run, optimal: true }));
  expect(notes(resultsOf([...racing("tivc", [10, 1, 105]), ...proven]))).not.toMatch(/still improving/);
});

test("steps of different searches give no ranking, and a wider step is said to cost more", () => {
  const runs = (more) => [
    ...sized("tivc", seeds(100), more),
    ...sized("fastvc", seeds(110), more),
    ...sized("anneal-merge", seeds(90), { version: "anneal-merge-1", ...more }),
  ];
  const bySteps = resultsOf(runs({ budgetSteps: 1000 })), bySeconds = resultsOf(runs());
  const unlike = bySteps.filter({ label: ["tivc", "anneal-merge"] });
  for (const source of [unlike, kit.ranks(bySteps), kit.tuning(bySteps), kit.summary(bySteps)]) {
    expect(lead(source)).toMatch(/^There is no ranking/);
  }
  for (const pairs of ["reference", "all"]) expect(lead(bySteps, { pairs })).not.toMatch(/anneal-merge/);
  expect(notes(bySteps)).toMatch(/wider step costs more.* tivc \(improvement 3\) over fastvc[^]*do not compare/);
  expect([lead(bySeconds).includes("anneal-merge is better"), notes(bySeconds)]).toEqual([true, ""]);
  expect(notes(bySeconds, { at: { steps: 500 } })).toMatch(/do not compare/);
});

test("a second name for the same runs changes nobody's wins, ranks or p-values", () => {
  const runs = [0, 1, 2, 3, 4].flatMap((g) =>
    [...sized("tivc", seeds(110)), ...sized("fastvc", seeds(100))]
      .map((run, i) => ({ ...run, graph: `g${g}`, run: `${g} ${i}` }))
  );
  const copies = runs.filter(({ label }) => label === "fastvc").map((run) => ({ ...run, label: "baseline" }));
  const plain = resultsOf(runs), twinned = resultsOf([...runs, ...copies]);
  for (const source of [twinned, kit.summary(twinned)]) {
    expect(rows(kit.wins(source), "label", "strictMin")).toEqual([["tivc", 0], ["fastvc", 5], ["baseline", 5]]);
  }
  expect(kit.ranks(twinned).rows()).toEqual(kit.ranks(plain).rows());
  for (const pairs of ["reference", "all"]) {
    const ps = (results) =>
      rows(kit.compare(results, { pairs }).filter(kit.pl.col("reference").eq(kit.pl.lit("tivc"))), "pHolm");
    expect(ps(twinned)).toEqual([...ps(plain), ...ps(plain)]);
  }
  expect([lead(twinned), notes(twinned)]).toEqual([lead(plain), expect.stringMatching(/baseline for fastvc/)]);
  expect(lead(twinned.filter({ label: ["fastvc", "baseline"] }))).toMatch(/^There is no difference.*the same runs/);
});
