import type { Random } from "../base/random.ts";
import type { Graph } from "../graph/graph.ts";
import type { WorkCounter } from "./work-counter.ts";

const UNPLACED = -1;
/** The work that a partition may take, for each vertex and edge, and on top of that. */
const WORK_PER_ELEMENT = 100;
const FREE_WORK = 1e7;

/** The vertices of a graph in disjoint cliques. A cover leaves out at most one vertex of each. */
export interface CliquePartition {
  count: number;
  cliqueOf: Int32Array;
  /** Clique c is `members[firsts[c]]` up to, but without, `members[firsts[c + 1]]`. */
  members: Int32Array;
  firsts: Int32Array;
}

/**
 * Splits the vertices into cliques, with more care than `greedyCliques`: vertices of low degree go first, triangles
 * and larger cliques before edges, and a clique grows by the vertex that keeps the most candidates. On a graph made
 * from a formula or a constraint problem, this tends to find the clauses and variables again.
 */
export function cliquePartition(graph: Graph, counter: WorkCounter): CliquePartition {
  const { vertices, edges, offsets, neighbours } = graph;
  const limit = counter.work + FREE_WORK + WORK_PER_ELEMENT * (vertices + edges);
  const cliqueOf = new Int32Array(vertices).fill(UNPLACED);
  const members = new Int32Array(vertices);
  const firsts = new Int32Array(vertices + 1);
  const isCandidate = new Uint8Array(vertices);

  function candidatesAround(v: number): number {
    let found = 0;
    for (let i = offsets[v], end = offsets[v + 1]; i < end; i++) found += isCandidate[neighbours[i]];
    counter.work += graph.degree(v);
    return found;
  }

  /** Writes a clique around `root` into `members`, from `at` on, and returns its end. */
  function grow(root: number, at: number): number {
    members[at++] = root;
    let candidates = [...graph.neighboursOf(root)].filter((v) => cliqueOf[v] === UNPLACED);
    while (candidates.length > 0 && !counter.beyond(limit)) {
      for (const v of candidates) isCandidate[v] = 1;
      const merits = candidates.map((v) => candidatesAround(v) - graph.degree(v) / vertices);
      const next = members[at++] = candidates[merits.indexOf(merits.reduce((a, b) => Math.max(a, b)))];
      const kept = [...graph.neighboursOf(next)].filter((v) => isCandidate[v]);
      for (const v of candidates) isCandidate[v] = 0;
      candidates = kept;
    }
    return at;
  }

  const byDegree = cliqueOf.map((_, v) => v).sort((u, v) => graph.degree(u) - graph.degree(v) || u - v);
  let count = 0;
  for (const smallest of [3, 1]) {
    for (const root of byDegree) {
      if (cliqueOf[root] !== UNPLACED) continue;
      const end = grow(root, firsts[count]);
      if (end - firsts[count] < smallest) continue;
      for (let at = firsts[count]; at < end; at++) cliqueOf[members[at]] = count;
      firsts[++count] = end;
    }
  }
  return { count, cliqueOf, members, firsts };
}

/**
 * Another partition, with no more cliques and at times fewer (Culberson's iterated greedy). The cliques take turns at
 * random, and each of their vertices joins the oldest new clique that it fits, so that no clique opens more than one.
 */
export function regrouped(graph: Graph, old: CliquePartition, random: Random): CliquePartition {
  const { vertices, offsets, neighbours } = graph;
  const cliqueOf = new Int32Array(vertices).fill(UNPLACED), firsts = new Int32Array(old.count + 1);
  const sizes = new Int32Array(old.count), adjacent = new Int32Array(old.count);
  let count = 0;
  for (const clique of random.shuffle(sizes.map((_, clique) => clique))) {
    for (let at = old.firsts[clique]; at < old.firsts[clique + 1]; at++) {
      const v = old.members[at], from = offsets[v], to = offsets[v + 1];
      let home = count;
      for (let i = from; i < to; i++) {
        const near = cliqueOf[neighbours[i]];
        if (near !== UNPLACED && ++adjacent[near] === sizes[near] && near < home) home = near;
      }
      for (let i = from; i < to; i++) if (cliqueOf[neighbours[i]] !== UNPLACED) adjacent[cliqueOf[neighbours[i]]] = 0;
      if (home === count) count++;
      sizes[cliqueOf[v] = home]++;
    }
  }
  for (let clique = 0; clique < count; clique++) firsts[clique + 1] = firsts[clique] + sizes[clique];
  const members = new Int32Array(vertices);
  for (let v = 0; v < vertices; v++) members[firsts[cliqueOf[v]] + --sizes[cliqueOf[v]]] = v;
  return { count, cliqueOf, members, firsts };
}
