import { createHash } from "node:crypto";
import * as fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { ALGORITHMS, coverSize, CoverState, generate, Graph, Random, readGraph, solve } from "../../lib/mod.ts";
import { ExchangeSearch } from "../../lib/search/exchange/exchange-search.ts";
import { Monitor } from "../../lib/search/monitor.ts";
import { STARTS } from "../../lib/starts/starts.ts";
import { SEARCH_VERSIONS } from "../../lib/solve/algorithms.ts";
import { bruteForceOptimum, graphOf, isCover, sideBySide, smallGraphs } from "../support/graphs.ts";
import { expected, hasShared, shared } from "../support/shared.ts";

// Dense enough that reductions leave the search something to do.
const mesh = generate({ generate: "unit-disk", vertices: 6000, degree: 16 }).graph;
const stepsFor = (algorithm) => algorithm === "anneal-merge" ? 100 : 20_000;

describe.each(ALGORITHMS)("%s", (algorithm) => {
  test("reaches the brute-force optimum of tiny graphs, and claims no more than is true", () => {
    const property = fc.property(smallGraphs(11), fc.constantFrom("none", "basic", "full"), (graph, reduce) => {
      const optimum = bruteForceOptimum(graph), run = solve(graph, { algorithm, reduce, steps: 5000, target: optimum });
      // Without perturbation, 50 draws from so few vertices always give the same one, and the search can cycle.
      const isOptimum = run.size === optimum || (/^fastvc/.test(algorithm) && run.size === optimum + 1);
      return isCover(graph, run.cover) && coverSize(run.cover) === run.size && isOptimum && run.lowerBound <= optimum &&
        run.optimal === (run.lowerBound === run.size);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("gives one cover for one seed and step budget, and a longer run goes through a shorter one", () => {
    const steps = stepsFor(algorithm), run = (seed, steps, watcher) => solve(mesh, { algorithm, seed, steps, watcher });
    const first = run(1, steps), half = run(1, steps / 2), { trace } = first;
    expect(run(1, steps, () => false).cover).toEqual(first.cover);
    expect(run(2, steps).cover).not.toEqual(first.cover);
    expect([half.steps, half.size]).toEqual([
      steps / 2,
      trace.sizes[trace.steps.findLastIndex((step) => step <= steps / 2)],
    ]);
    expect(first.size).toBeLessThan(first.startSize);
  });

  test("copes with isolated vertices, no edges and many components, from every start and reduction", () => {
    const pentagon = graphOf(5, [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]]);
    const pieces = fc.array(fc.oneof(smallGraphs(7), fc.constant(pentagon), fc.constant(graphOf(2, []))), {
      maxLength: 40,
      size: "max",
    });
    const property = fc.property(pieces, fc.boolean(), (pieces, shuffle) => {
      const graph = sideBySide(pieces), optimum = pieces.reduce((sum, piece) => sum + bruteForceOptimum(piece), 0);
      return STARTS.every((start) =>
        ["none", "basic", "full"].every((reduce) => {
          const run = solve(graph, { algorithm, start, reduce, shuffle, steps: 3 });
          return isCover(graph, run.cover) && run.lowerBound <= optimum && optimum <= run.size && run.steps <= 3;
        })
      );
    });
    fc.assert(property, { seed: 2, numRuns: 15, examples: [[[graphOf(3, []), pentagon], false], [[], true]] });
  });

  test("ends cleanly with no vertex, no edge, one edge, or fewer cover vertices than a step removes", () => {
    const k4 = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]], c5 = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 0]];
    const wide = /numvc|anneal/.test(algorithm) ? {} : { improvement: 9 };
    const runs = [graphOf(0, []), graphOf(3, []), graphOf(2, [[0, 1]]), graphOf(4, k4), graphOf(5, c5)]
      .map((graph) => solve(graph, { algorithm, steps: 100, reduce: "none", ...wide }));
    expect(runs.map((run) => run.size)).toEqual([0, 0, 1, 3, 3]);
    expect(runs.slice(0, 3).map((run) => [run.optimal, run.steps])).toEqual([[true, 0], [true, 0], [true, 0]]);
  });
});

test("seeded covers change only with the version of their search", () => {
  const fingerprint = (algorithm) =>
    createHash("sha256").update(solve(mesh, { algorithm, steps: stepsFor(algorithm) }).cover).digest("hex").slice(0, 8);
  // Stored runs rely on this. If a fingerprint must change, raise that search's version with it.
  expect([SEARCH_VERSIONS, ...ALGORITHMS.map(fingerprint)]).toMatchInlineSnapshot(`
    [
      {
        "anneal-merge": 3,
        "exchange": 2,
        "numvc": 2,
      },
      "a52015c8",
      "b3428f5b",
      "a6298383",
      "77046449",
      "0213a4ce",
      "a88f86b4",
      "c472c881",
      "de9416b3",
      "8bba30de",
    ]
  `);
});

test("a run ends at its target, when its watcher says so, and with a cover even if time is up at once", () => {
  const { startSize } = solve(mesh, { steps: 0 }), run = solve(mesh, { target: startSize - 50, steps: 1e9 });
  expect(run.steps).toBe(run.trace.steps[run.trace.sizes.findIndex((size) => size <= startSize - 50)]);
  expect(solve(mesh, { steps: 1e15, watcher: () => true }).steps).toBeLessThan(1e15);
  expect(isCover(mesh, solve(mesh, { algorithm: "anneal-merge", seconds: 1e-9 }).cover)).toBe(true);
});

test("with shuffle, one seed gives every algorithm one start, and another seed another", () => {
  const startOf = (algorithm, seed, shuffle = true) =>
    solve(mesh, { algorithm, seed, shuffle, start: "max-gain", reduce: "none", steps: 0 }).cover;
  for (const algorithm of ALGORITHMS) expect(startOf(algorithm, 1)).toEqual(startOf("tivc", 1));
  expect(startOf("tivc", 2)).not.toEqual(startOf("tivc", 1));
  expect(startOf("tivc", 2, false)).toEqual(startOf("tivc", 1, false));
});

test("after-step undoes more removals than at-once, and a user's rules see the same ages as the preset", () => {
  const run = (options) => solve(mesh, { algorithm: "fastvc", steps: 5000, ...options });
  const own = { name: "own", base: "fastvc", rules: (state) => ({ remove: () => state.bestOfSamples(50) }) };
  const late = run({ ageing: "after-step" });
  expect(late.diagnostics.undone).toBeGreaterThan(run().diagnostics.undone + 500);
  expect(run({ algorithm: own, ageing: "after-step" }).cover).toEqual(late.cover);
});

test("a module may have a parameter of its own called ageing or shuffle", () => {
  const rules = (_, { ageing, shuffle }) => (expect([ageing, shuffle]).toEqual([0.9, "edges"]), {});
  const algorithm = { name: "own", parameters: { ageing: 0.5, shuffle: "edges" }, rules };
  expect(solve(mesh, { algorithm, ageing: 0.9, steps: 100 }).cover).toEqual(solve(mesh, { steps: 100 }).cover);
});

test("improvements count the steps that found a new best cover, and not the vertices gained", () => {
  const { diagnostics, trace, startSize, size } = solve(mesh, { start: "matching", steps: 400 });
  expect(diagnostics.improvements).toBe(new Set(trace.steps).size - 1);
  expect(diagnostics.improvements).toBeLessThan(startSize - size);
});

test("work off the clock takes none of a run's time, and the bound does not depend on a time budget", () => {
  const monitor = new Monitor({ seconds: 1 }), clock = vi.spyOn(performance, "now"), now = performance.now();
  clock.mockReturnValue(now);
  const before = monitor.seconds();
  monitor.offTheClock(() => clock.mockReturnValue(now + 5000));
  expect(monitor.seconds()).toBeCloseTo(before, 6);
  clock.mockRestore();
  const boundUnder = (budget) => solve(new Graph(mesh.buffer), budget).lowerBound;
  expect(boundUnder({ seconds: 1e-9 })).toBe(boundUnder({ steps: 0 }));
});

test("numvc finds a planted optimum", () => {
  const { graph, optimum } = generate({ generate: "planted", vertices: 300 });
  expect(solve(graph, { algorithm: "numvc", steps: 2e6, target: optimum }).size).toBe(optimum);
});

test("a shortcut is counted when a step ends two below the best cover", () => {
  // From the three leaves of a star, a 3-improvement needs only the centre.
  const star = graphOf(9, [[0, 1], [0, 2], [0, 3], [4, 5], [5, 6], [6, 7], [7, 8], [8, 4]]);
  const rules = (state) => ({
    step() {
      for (const v of [1, 2, 3]) if (state.has(v)) state.remove(v);
      if (!state.has(0)) state.add(0);
      while (!state.isCover()) state.add(state.betterEndpoint(state.randomUncoveredEdge()));
    },
  });
  const state = new CoverState(star, Uint8Array.of(0, 1, 1, 1, 1, 0, 1, 0, 1), new Random(1));
  expect(new ExchangeSearch(state, {}, rules(state), new Monitor({ steps: 5 })).run().shortcuts).toBe(1);
  expect(state.bestSize).toBe(4);
});

test.each([
  [{ bmsSamples: 0 }, /bmsSamples must be a whole number from 1/],
  [{ edgeSamples: 1.5 }, /edgeSamples must be/],
  [{ improvement: 1 }, /improvement must be/],
  [{ algorithm: "eavc", perturbation: 1.5 }, /perturbation \(with improvement 2\) must be a number from 0 to 1/],
  [{ start: "greedy" }, /unknown start "greedy"/],
  [{ ageing: "after step" }, /did you mean "after-step"/],
  [{ shuffle: 1 }, /shuffle must be true or false/],
  [{ bmsSample: 5 }, /did you mean "bmsSamples"/],
  [{ algorithm: "numvc", bmsSamples: 5 }, /numvc has no parameter "bmsSamples"/],
  [{ seconds: NaN }, /seconds must be a positive number/],
  [{ seed: -1 }, /seed must be/],
])("%j is refused by name", (options, message) => expect(() => solve(mesh, options)).toThrow(message));

describe.skipIf(!hasShared)("on the shared graphs", () => {
  test.each([["as-22july06.graph.gz", 3303], ["cond-mat-2005.graph.gz", 23106], ["soc-Epinions1.txt.gz", 22280]])(
    "the paper's three algorithms reach its Min on %s",
    async (file, target) => {
      const { graph } = await readGraph(shared("graphs/paper", file));
      for (const algorithm of ["fastvc", "eavc", "tivc"]) {
        expect(
          [1, 2, 3].some((seed) => solve(graph, { algorithm, seed, target, steps: 1e6 }).size === target),
          algorithm,
        ).toBe(true);
      }
    },
  );

  test("no bound exceeds a known cover, no cover undercuts a known optimum, and Table 2's easy graphs are proven", async () => {
    for (const { path, file, cover, cover_status } of expected("graphs").filter((row) => row.cover !== "")) {
      const { size, lowerBound, optimal } = solve((await readGraph(path)).graph, {
        algorithm: "anneal-merge",
        steps: 50,
      });
      expect(lowerBound, file).toBeLessThanOrEqual(+cover);
      if (cover_status === "optimal") expect(size, file).toBeGreaterThanOrEqual(+cover);
      if (cover_status === "optimal" && file.startsWith("paper")) expect([file, optimal]).toEqual([file, true]);
    }
  });
});
