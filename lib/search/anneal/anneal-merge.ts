// anneal-merge: rounds of annealing, NuMVC and clique weighting make challengers, and each is merged into the best
// cover. An exact search goes on beside them, and a part whose cover is proven smallest takes no more time.

import { connectedComponents, subgraphsOf } from "../../graph/components.ts";
import type { Cover } from "../../graph/cover.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Random } from "../../base/random.ts";
import type { Monitor } from "../monitor.ts";
import { Part, type Round } from "./part.ts";

/** A step is this much work, in neighbours visited: about a tenth of a millisecond. */
const WORK_PER_STEP = 1 << 15;

/** Smaller components are searched together with the next ones. */
const SMALLEST_PART = 128;

/** The annealing schedules, each with its share of the time. `hottest` is the first chance of an uphill move. */
const SCHEDULES = [
  { hottest: 0.02, sweeps: 30, share: 1 },
  { hottest: 0.02, sweeps: 300, share: 1 },
  { hottest: 0.5, sweeps: 300, share: 0.5 },
];
/** The same for a new start, which takes its share only while the others have stalled. */
const RESTART = { hottest: 0.05, sweeps: 60, share: 6 };
/** NuMVC's share on a small part. It falls with the size of a larger one, and a very large one goes without. */
const NUMVC_SHARE = 5, NUMVC_VERTICES = 5_000, MOST_NUMVC_VERTICES = 100_000;
/** Clique weighting has three tunings, each with this share: from one that walks far to one that stays near its best. */
const TUNINGS = [{ fading: 0.0002, noise: 1 }, { fading: 0.005, noise: 0.3 }, { fading: 0.05, noise: 0.07 }];
const CLIQUE_SHARE = 5, REGROUP_SHARE = 2, MOST_CLIQUE_EDGES = 400_000;
/** The share of the exact search. It keeps a graph for each level of its branching, so larger parts go without. */
const PROOF_SHARE = 3, MOST_PROOF_VERTICES = 4_000, MOST_PROOF_EDGES = 100_000;
/** The work of a round of any method but annealing, for each vertex and edge. */
const ROUND_WORK = 50;

/** The method that pays best gets this many times its share. A round weighs this much less than the one after it. */
const REWARD = 4, MEMORY = 0.75;

/** One way to improve one part. The time is divided among these. */
interface Method {
  part: Part;
  round(): Round;
  share: number;
  /** Over its recent rounds. */
  gain: number;
  work: number;
  /** Its work so far, each round's divided by the share that it had then. The least goes next. */
  charged: number;
}

/**
 * Improves on `start` until the monitor ends the run, and returns the best cover. `needed` marks, in each component,
 * as many vertices as a cover is known to need there.
 */
export function annealMerge(graph: Graph, start: Cover, random: Random, monitor: Monitor, needed?: Uint8Array): Cover {
  const groups = groupsOf(graph), cut = subgraphsOf(graph);
  const parts = groups.map((members) => {
    const own = new Uint8Array(members.length).map((_, i) => start[members[i]]);
    const bound = needed ? members.reduce((sum, v) => sum + needed[v], 0) : 0;
    return new Part(members.length < graph.vertices ? cut(members) : graph, own, bound, random);
  });
  const isOpen = ({ part }: Method): boolean => part.bound < part.size;
  let methods = parts.flatMap(methodsOf).filter(isOpen);
  let size = parts.reduce((sum, part) => sum + part.size, 0);
  let bound = parts.reduce((sum, part) => sum + part.bound, 0);
  let unpaid = 0, steps = monitor.stretch();

  while (steps > 0 && methods.length > 0) {
    const method = methods.reduce((next, other) => other.charged < next.charged ? other : next), { part } = method;
    const before = part.size, otherSizes = size - part.size, otherBounds = bound - part.bound;
    let work = 0;
    for (const slice of method.round()) {
      work += slice;
      // A cover or a bound counts from the end of the step that found it.
      const isNews = otherSizes + part.size < size || otherBounds + part.bound > bound;
      for (unpaid = Math.max(unpaid + slice, isNews ? WORK_PER_STEP : 0); unpaid >= WORK_PER_STEP && steps > 0;) {
        unpaid -= WORK_PER_STEP;
        monitor.steps++;
        monitor.improved(size = otherSizes + part.size);
        bound = otherBounds + part.bound;
        monitor.lowerBound = Math.max(monitor.lowerBound, monitor.offset + bound);
        if (--steps === 0 || monitor.satisfied) steps = monitor.stretch();
      }
      if (steps === 0 || !isOpen(method)) break;
    }
    charge(method, before - part.size, work, methods);
    if (!isOpen(method)) methods = methods.filter(isOpen);
  }
  const cover = new Uint8Array(graph.vertices);
  groups.forEach((members, p) => members.forEach((v, i) => cover[v] = parts[p].best[i]));
  return cover;
}

/** The vertices of each part, in ascending order. */
function groupsOf(graph: Graph): Int32Array[] {
  const { count, members } = connectedComponents(graph), groups: Int32Array[] = [];
  let waiting: number[] = [];
  for (let component = 0; component < count; component++) {
    const own = members(component);
    if (own.length >= SMALLEST_PART) groups.push(own);
    else if (own.length > 1) waiting.push(...own);
    if (waiting.length < (component < count - 1 ? 8 * SMALLEST_PART : 1)) continue;
    groups.push(Int32Array.from(waiting).sort());
    waiting = [];
  }
  return groups;
}

function methodsOf(part: Part): Method[] {
  const { vertices, edges } = part.graph;
  const method = (round: () => Round, share: number): Method => {
    return { part, round, share: share * vertices, gain: 0, work: 1, charged: 0 };
  };
  const methods = SCHEDULES.map(({ hottest, sweeps, share }) => method(() => part.anneal(hottest, sweeps), share));
  if (vertices > MOST_NUMVC_VERTICES) return methods;
  methods.push(method(() => part.restart(RESTART.hottest, RESTART.sweeps), RESTART.share));
  const work = ROUND_WORK * (vertices + edges);
  methods.push(method(() => part.weigh(work), NUMVC_SHARE * Math.min(1, NUMVC_VERTICES / vertices)));
  if (edges <= MOST_CLIQUE_EDGES) {
    methods.push(...TUNINGS.map((tuning) => method(() => part.fillCliques(tuning, work), CLIQUE_SHARE)));
    methods.push(method(() => part.regroup(work), REGROUP_SHARE));
  }
  if (vertices <= MOST_PROOF_VERTICES && edges <= MOST_PROOF_EDGES) {
    methods.push(method(() => part.prove(work), PROOF_SHARE));
  }
  return methods;
}

function charge(method: Method, gain: number, work: number, methods: Method[]): void {
  method.gain = MEMORY * method.gain + gain;
  method.work = MEMORY * method.work + work;
  const bestRate = methods.reduce((best, { gain, work }) => Math.max(best, gain / work), 0);
  const merit = method.gain < 0.1 ? 0 : method.gain / method.work / bestRate;
  // A method that has nothing to do still pays for its turn.
  method.charged += Math.max(work, ROUND_WORK * method.part.graph.vertices) /
    (method.share * (1 + REWARD * merit * merit));
}
