import * as fc from "fast-check";
import { expect, test } from "vitest";
import { coverSize, generate, Random } from "../../lib/mod.ts";
import { cliqueBound, componentBounds } from "../../lib/reduce/bounds.ts";
import { cliquePartition, regrouped } from "../../lib/reduce/clique-partition.ts";
import { cliqueSearch } from "../../lib/reduce/clique-search.ts";
import { WorkCounter } from "../../lib/reduce/work-counter.ts";
import { BranchAndReduce, solveSmallComponents } from "../../lib/reduce/exact.ts";
import { unreduced } from "../../lib/reduce/kernel.ts";
import { reduce } from "../../lib/reduce/reduce.ts";
import { graphOf, isCover } from "../support/graphs.ts";
import { expectLifts, expectSound, never, optimum, randomGraph, range, seeds } from "./oracle.ts";

const lowerBound = (graph, outOfTime) => coverSize(componentBounds(graph, outOfTime));
const check = (property, numRuns) => fc.assert(fc.property(seeds, property), { seed: 1, numRuns });

test.each(["basic", "full"])("%s keeps the optimum, and lifts any cover", (level) => {
  check((seed) => {
    const graph = randomGraph(seed, 1, 24);
    expectSound(graph, reduce(graph, level, never));
  }, 300);
});

test("no bound exceeds the optimum", () => {
  check((seed) => {
    const graph = randomGraph(seed, 1, 20);
    return Math.max(cliqueBound(graph, new WorkCounter(never)), lowerBound(graph, never)) <= optimum(graph);
  }, 1000);
});

test("the bound is exact on bipartite graphs and odd cycles", () => {
  check((seed) => {
    const graph = graphOf(20, randomGraph(seed, 20, 20).pairs().filter(([u, v]) => (u + v) % 2 === 1));
    return lowerBound(graph, never) === optimum(graph);
  }, 200);
  expect(lowerBound(graphOf(9, range(9).map((v) => [v, (v + 1) % 9])), never)).toBe(5);
});

function isPartition(graph, { count, cliqueOf, members, firsts }) {
  const cliques = range(count).map((c) => [...members.subarray(firsts[c], firsts[c + 1])]);
  const isClique = (clique, c) =>
    clique.every((u) => cliqueOf[u] === c && clique.every((v) => u === v || graph.neighboursOf(u).includes(v)));
  return String(cliques.flat().sort((a, b) => a - b)) === String(range(graph.vertices)) && cliques.every(isClique);
}

test("a partition holds each vertex in one clique, and its bound does not exceed the optimum", () => {
  check((seed) => {
    const graph = randomGraph(seed, 1, 20), partition = cliquePartition(graph, new WorkCounter(never));
    return isPartition(graph, partition) && graph.vertices - partition.count <= optimum(graph);
  }, 500);
});

test("regrouping gives a partition with no more cliques, at times fewer, and its bound holds too", () => {
  let gains = 0;
  check((seed) => {
    const graph = randomGraph(seed, 1, 24), random = new Random(seed), best = optimum(graph);
    let partition = cliquePartition(graph, new WorkCounter(never));
    return range(10).every(() => {
      const { count } = partition;
      partition = regrouped(graph, partition, random);
      gains += count - partition.count;
      return isPartition(graph, partition) && partition.count <= count && graph.vertices - partition.count <= best;
    });
  }, 200);
  expect(gains).toBeGreaterThan(10);
});

function finished(search) {
  let progress = search.next();
  while (!progress.done) progress = search.next();
  return progress.value;
}

const exactly = (graph) => finished(cliqueSearch(graph, graph.vertices + 1, new WorkCounter(never)));

test("the search on bit sets finds a smallest cover", () => {
  check((seed) => {
    const graph = randomGraph(seed, 1, 36), cover = exactly(graph);
    return isCover(graph, cover) && coverSize(cover) === optimum(graph);
  }, 200);
});

test("branch and reduce finds a smallest cover below its ceiling, and none below the optimum", () => {
  check((seed) => {
    const graph = randomGraph(seed, 20, 40), best = optimum(graph);
    // With no graph handed to the search on bit sets for its size, these small ones branch as large ones do.
    const below = (ceiling) =>
      finished(new BranchAndReduce(new WorkCounter(never), 0).solveKernel(unreduced(graph), ceiling, 0));
    const cover = below(best + 1 + seed % 5);
    return isCover(graph, cover) && coverSize(cover) === best && below(best) === undefined;
  }, 200);
});

test("full solves graphs of up to 90 vertices, as the search on bit sets does", () => {
  check((seed) => {
    const graph = randomGraph(seed, 66, 90), best = coverSize(exactly(graph));
    for (const kernel of [solveSmallComponents(graph, new WorkCounter(never), 1e9), reduce(graph, "full", never)]) {
      expect([kernel.graph.edges, kernel.offset]).toEqual([0, best]);
      expect(isCover(graph, kernel.lift(new Uint8Array(kernel.graph.vertices)))).toBe(true);
    }
  }, 150);
});

test("a reduction that time cuts short, at any moment, is still sound", () => {
  const { graph } = generate({ generate: "unit-disk", vertices: 12_000, degree: 8 }),
    whole = reduce(graph, "full", never);
  expect(whole.graph.vertices).toBe(0);
  let polls = 0;
  reduce(graph, "full", () => ++polls < 0);
  expect(polls).toBeGreaterThan(5);
  for (const allowed of range(polls)) {
    let asked = 0;
    const kernel = reduce(graph, "full", () => ++asked > allowed), rest = reduce(kernel.graph, "full", never);
    expectLifts(graph, kernel, [50]);
    expect([rest.graph.vertices, kernel.offset + rest.offset]).toEqual([0, whole.offset]);
  }
});

test("the work around hubs grows with the graph and not with its square", () => {
  const work = (level, spokes) => {
    // Two hubs over a ring, and paths of two from the first hub to the ring.
    const pairs = range(spokes).flatMap((i) => {
      const [v, next, middle] = [2 + i, 2 + (i + 1) % spokes, 2 + spokes + i];
      return [[0, v], [1, v], [v, next], [0, middle], [middle, 2 + (i * 7 + 3) % spokes]];
    });
    let polls = 0;
    reduce(graphOf(2 + 2 * spokes, pairs), level, () => ++polls < 0);
    return polls;
  };
  for (const level of ["basic", "full"]) expect(work(level, 100_000)).toBeLessThan(15 * work(level, 10_000));
});
