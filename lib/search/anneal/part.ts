import { type Cover, coverSize } from "../../graph/cover.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Random } from "../../base/random.ts";
import { type CliquePartition, cliquePartition, regrouped } from "../../reduce/clique-partition.ts";
import { BranchAndReduce } from "../../reduce/exact.ts";
import { unreduced } from "../../reduce/kernel.ts";
import { WorkCounter } from "../../reduce/work-counter.ts";
import { Merger } from "../merge.ts";
import { Numvc } from "../numvc/numvc.ts";
import { startCover } from "../../starts/starts.ts";
import { shuffledOrder } from "../../starts/visit-order.ts";
import { CliqueWeighting, type Tuning } from "./clique-weighting.ts";
import { REPLICAS, Replicas } from "./replicas.ts";

/** Work is counted in neighbours visited by a sweep. A visit by NuMVC or by a merge takes so many times as long. */
const NUMVC_COST = 2, NUMVC_STEP_COST = 100, MERGE_COST = 1, CLIQUE_COST = 2, PROOF_COST = 3, START_COST = 30;
const REGROUP_COST = 8;
const VERTICES_PER_SLICE = 2048, NUMVC_STEPS_PER_SLICE = 64, CLIQUE_WORK_PER_SLICE = 20_000;

/** The cliques are worked on while at most so many are empty, and a share of all on top of that. */
const FEW_EMPTY = 5, SHARE_TO_WEIGH = 1 / 80, SHARE_TO_REGROUP = 1 / 20;

/** Every annealing ends at this chance of an uphill move. */
const COLDEST = 0.001;
const FEWEST_SWEEPS = 8;
/** A round takes at most this share of the sweeps before it, so that little is lost when the budget ends within one. */
const GROWTH = 0.5;
/** Annealing has stalled once it has made this many times the sweeps of its last gain. */
const STALLED = 1.5;
/** A rival is given up after so many new starts in a row have not improved it. */
const MOST_IDLE_RESTARTS = 2;

/** A way to make challengers. It yields the work that it does, in slices short enough to read the clock between. */
export type Round = Generator<number, void>;

/** Some whole components of the kernel, with their best cover. */
export class Part {
  best: Cover;
  size: number;
  /** No cover of the part is smaller than this. */
  bound: number;

  private spare: Cover;
  private readonly merger: Merger;
  private readonly replicas: Replicas;
  private numvc: Numvc | undefined;
  private cliques: CliquePartition | undefined;
  private readonly weightings = new Map<Tuning, CliqueWeighting>();
  private rival: Cover | undefined;
  private idleRestarts = 0;
  private proof: Round | undefined;
  private readonly counter = new WorkCounter(() => false);
  // The sweeps over the best cover: so far, and until they last gained.
  private sweeps = 0;
  private sweepsAtGain = FEWEST_SWEEPS;

  constructor(readonly graph: Graph, start: Cover, bound: number, private readonly random: Random) {
    this.best = start;
    this.size = coverSize(start);
    this.bound = bound;
    this.spare = new Uint8Array(graph.vertices);
    this.merger = new Merger(graph);
    this.replicas = new Replicas(graph, random);
  }

  /** Anneals the best cover from `hottest`, in at most so many sweeps, and merges in the replicas. */
  *anneal(hottest: number, mostSweeps: number): Round {
    const before = this.size, sweeps = Math.min(mostSweeps, FEWEST_SWEEPS + Math.floor(GROWTH * this.sweeps));
    yield* this.cool(this.best, hottest, sweeps);
    for (let replica = 0; replica < REPLICAS; replica++) yield this.merge(this.replicas.read(replica, this.spare));
    this.sweeps += sweeps;
    if (this.size < before) this.sweepsAtGain = this.sweeps;
  }

  /**
   * Once annealing the best cover has stopped paying, breeds a rival from new greedy covers, until that stalls too.
   * The covers of a nearly bipartite graph come in large patches, which no heat moves. Another start lays them out
   * otherwise, but it takes a rival as polished as the best cover for the merge to see which layout is better.
   */
  *restart(hottest: number, sweeps: number): Round {
    if (this.sweeps <= STALLED * this.sweepsAtGain) return;
    const { graph, merger } = this, start = startCover(shuffledOrder(graph, this.random), "min-degree");
    let rival = this.rival ?? start, work = merger.work;
    const before = coverSize(rival);
    yield START_COST * graph.edges;
    yield* this.cool(start, hottest, sweeps);
    for (let replica = 0; replica < REPLICAS; replica++, work = merger.work) {
      const challenger = this.replicas.read(replica, new Uint8Array(graph.vertices));
      merger.merge(challenger, rival);
      rival = challenger;
      yield MERGE_COST * (merger.work - work) + graph.vertices;
    }
    this.idleRestarts = coverSize(rival) < before ? 0 : this.idleRestarts + 1;
    this.rival = this.idleRestarts < MOST_IDLE_RESTARTS ? rival : undefined;
    yield this.merge(rival.slice());
  }

  /** Cools 32 copies of a cover. */
  private *cool(start: Cover, hottest: number, sweeps: number): Round {
    const { replicas, graph: { vertices, offsets } } = this;
    replicas.load(start);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      // The fourth power falls much as an exponential does, and unlike that it rounds alike on every machine.
      const left = 1 - sweep / (sweeps - 1);
      yield replicas.heat(COLDEST + hottest * (left * left) * (left * left));
      for (let from = 0, to; from < vertices; from = to) {
        replicas.sweep(from, to = Math.min(vertices, from + VERTICES_PER_SLICE));
        yield offsets[to] - offsets[from] + 4 * (to - from);
      }
    }
  }

  /** Lets NuMVC go on for about `work`, and merges in its best cover and the one that it is near. */
  *weigh(work: number): Round {
    const numvc = this.numvc ??= new Numvc(this.graph, this.best, this.random);
    while (work > 0) {
      const before = numvc.work, steps = numvc.advance(NUMVC_STEPS_PER_SLICE);
      const done = NUMVC_COST * (numvc.work - before) + NUMVC_STEP_COST * steps;
      work -= done;
      yield done + (numvc.bestSize < this.size ? this.merge(numvc.bestCover()) : 0);
    }
    yield this.merge(numvc.nearestCover());
  }

  /** Lets a clique weighting go on for about `work`, if the cliques' bound is near, and merges in its sets. */
  *fillCliques(tuning: Tuning, work: number): Round {
    if (!this.cliques) yield this.partition();
    const { graph, random, weightings } = this, cliques = this.cliques!;
    if (!this.isNearCliques(SHARE_TO_WEIGH)) return;
    const search = weightings.get(tuning) ?? new CliqueWeighting(graph, cliques, this.best, tuning, random);
    weightings.set(tuning, search);
    while (work > 0) {
      const before = search.work;
      search.advance(before + CLIQUE_WORK_PER_SLICE, this.emptyCliques);
      const done = CLIQUE_COST * (search.work - before);
      work -= done;
      yield done + (search.empty < this.emptyCliques || work <= 0 ? this.merge(search.cover()) : 0);
    }
  }

  /**
   * Seeks fewer cliques for about `work`, if theirs is the best bound and fairly near. The reductions can break up the
   * cliques of a graph, and mending them raises the bound and gives clique weighting a goal that it can meet.
   */
  *regroup(work: number): Round {
    const { graph, random } = this, pass = REGROUP_COST * (graph.vertices + graph.edges);
    if (!this.isNearCliques(SHARE_TO_REGROUP) || this.bound > this.cliqueBound) return;
    for (; work > 0; work -= pass) {
      const { count } = this.cliques!;
      this.adopt(regrouped(graph, this.cliques!, random));
      if (this.cliques!.count < count) this.weightings.clear();
      yield pass;
    }
  }

  /** Lets the exact search go on for about `work`. */
  *prove(work: number): Round {
    this.proof ??= this.searchExactly();
    for (let slice; work > 0 && !(slice = this.proof.next()).done; work -= slice.value) yield slice.value;
  }

  /** Looks for a cover below the best, and begins again under a lower ceiling if another method finds one first. */
  private *searchExactly(): Round {
    const { graph, counter } = this;
    for (;;) {
      const ceiling = this.size, solver = new BranchAndReduce(counter);
      const search = solver.solveKernel(unreduced(graph), ceiling, 0);
      while (this.size === ceiling) {
        const before = counter.work, { done, value: smaller } = search.next();
        if (solver.isStuck) return;
        const work = PROOF_COST * (counter.work - before) + (smaller ? this.merge(smaller) : 0);
        if (done) this.bound = this.size;
        yield work;
        if (done) return;
      }
    }
  }

  private partition(): number {
    const before = this.counter.work;
    this.adopt(cliquePartition(this.graph, this.counter));
    return CLIQUE_COST * (this.counter.work - before);
  }

  private adopt(cliques: CliquePartition): void {
    this.cliques = cliques;
    this.bound = Math.max(this.bound, this.cliqueBound);
  }

  private get cliqueBound(): number {
    return this.graph.vertices - this.cliques!.count;
  }

  /** The number of cliques that lie wholly in the best cover. */
  private get emptyCliques(): number {
    return this.size - this.cliqueBound;
  }

  private isNearCliques(share: number): boolean {
    return this.cliques !== undefined && this.emptyCliques <= FEW_EMPTY + share * this.cliques.count;
  }

  /** Wherever the two tie, the challenger prevails, which lets the best cover drift across plateaus. */
  private merge(challenger: Cover): number {
    const before = this.merger.work;
    this.merger.merge(challenger, this.best);
    [this.best, this.spare, this.size] = [challenger, this.best, coverSize(challenger)];
    return MERGE_COST * (this.merger.work - before) + this.graph.vertices;
  }
}
