import * as fc from "fast-check";
import { expect, test } from "vitest";
import { coverSize, Random, solve } from "../../lib/mod.ts";
import { Part } from "../../lib/search/anneal/part.ts";
import { optimum, randomGraph, range, seeds } from "../reduce/oracle.ts";
import { graphOf, isCover, sideBySide } from "../support/graphs.ts";

test("a part's bound never passes the optimum, whatever its methods do in whatever order, and a proof meets it", () => {
  const property = fc.property(seeds, (seed) => {
    const graph = sideBySide([randomGraph(seed, 5, 26), randomGraph(seed + 1, 1, 12)]), best = optimum(graph);
    const random = new Random(seed), part = new Part(graph, new Uint8Array(graph.vertices).fill(1), 0, random);
    const tuning = { fading: 0.01, noise: 0.5 };
    const rounds = [
      () => part.prove(1),
      () => part.fillCliques(tuning, 1),
      () => part.regroup(1),
      () => part.anneal(0.5, 8),
    ];
    for (let turn = 0; turn < 1000 && part.bound < part.size; turn++) {
      for (const _ of rounds[random.chance(0.6) ? 0 : 1 + random.below(3)]()) {
        if (part.bound > best || coverSize(part.best) !== part.size || !isCover(graph, part.best)) return false;
        if (part.bound === part.size) break;
      }
    }
    return part.bound === best && part.size === best;
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("the lower bound of a run rises with its budget to the optimum, and never past it", () => {
  let rises = 0;
  const property = fc.property(seeds, fc.constantFrom("none", "basic"), (seed, reduce) => {
    const pieces = range(12).map((i) => randomGraph(seed + i, 15, 25)), graph = sideBySide(pieces);
    const best = pieces.reduce((sum, piece) => sum + optimum(piece), 0);
    const runs = [0, 5, 1e5].map((steps) => solve(graph, { algorithm: "anneal-merge", reduce, seed, steps }));
    const [first, second, last] = runs.map((run) => run.lowerBound);
    rises += Number(first < last);
    return first <= second && second <= best && last === best && runs[2].optimal;
  });
  fc.assert(property, { seed: 2, numRuns: 10 });
  expect(rises).toBeGreaterThan(5);
});

test("a formula with a planted assignment is satisfied, and its cover proven smallest", () => {
  // An edge for each variable, and a triangle for each clause whose corners are joined to its literals.
  const variables = 150, clauses = 630, random = new Random(1), pairs = range(variables).map((x) => [2 * x, 2 * x + 1]);
  for (let clause = 0; clause < clauses;) {
    const literals = random.shuffle(range(variables)).slice(0, 3).map((x) => 2 * x + random.below(2));
    if (literals.every((literal) => literal % 2 === 1)) continue;
    const first = 2 * variables + 3 * clause++;
    literals.forEach((literal, i) => pairs.push([first + i, literal], [first + i, first + (i + 1) % 3]));
  }
  const run = solve(graphOf(2 * variables + 3 * clauses, pairs), {
    algorithm: "anneal-merge",
    reduce: "none",
    steps: 5000,
  });
  expect([run.size, run.optimal]).toEqual([variables + 2 * clauses, true]);
});
