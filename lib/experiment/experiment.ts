import { join } from "node:path";
import { grouped } from "../base/counts.ts";
import { Progress } from "../display/progress.ts";
import { MODULE } from "../results/columns.ts";
import { frameOf, hasValue } from "../results/frames.ts";
import { doubts, failures, graphWarnings } from "../results/overview.ts";
import { Results } from "../results/results.ts";
import { tabulate, withGraphDetails } from "../results/run-table.ts";
import { MemorySink, type RunSink } from "../results/store/run-sink.ts";
import { Store } from "../results/store/store.ts";
import { findBestKnown } from "./best-known.ts";
import { Interrupted, interruptibly } from "./interrupt.ts";
import { workersFor } from "./plan/cost.ts";
import { FactsCache } from "./plan/facts-cache.ts";
import { type Job, ownJobs, pending, type Plan, planOf } from "./plan/plan.ts";
import { Runner } from "./run/runner.ts";
import { type CheckedSpec, checkSpec, type ExperimentSpec } from "./spec.ts";
import { absentGraphs, announceTaken, renumberedGraphs, takeReferenceRuns } from "./take-reference.ts";

/**
 * Runs graphs × algorithms × seeds, and gives the results of exactly these runs. Those that the store or the reference
 * runs have are not made again. A run that fails is recorded with its reason, and the rest go on.
 *
 * Ctrl-C, or Stop in a notebook, ends the runs under way. With a store the call then throws, and the next one resumes.
 * Without a store it returns the runs that have finished, which would otherwise be lost.
 *
 * @example
 * ```ts
 * const results = await experiment({
 *   graphs: [{ generate: "delaunay", vertices: 500 }],
 *   algorithms: ["fastvc", { algorithm: "tivc", bmsSamples: [10, 50] }],
 *   seeds: 3,
 *   budget: { steps: 1000 },
 * });
 * ```
 */
export async function experiment(given: ExperimentSpec): Promise<Results> {
  const spec = checkSpec(given);
  return await interruptibly(spec.signal, async (signal) => {
    const store = spec.store === undefined ? undefined : new Store(spec.store);
    const plan = await enter({ ...spec, signal }, store);
    return carryOut(plan, ownJobs(plan), store);
  });
}

/**
 * Plans an experiment, and enters in the store its runs and those of the reference runs that serve it. A wrong experiment
 * leaves no store behind.
 */
export async function enter(spec: CheckedSpec, store?: Store): Promise<Plan> {
  if (!store) return planOf(spec);
  const cache = cacheOf(store);
  const plan = await planOf(spec, cache);
  const modules = frameOf(MODULE, [...plan.sources].map(([version, source]) => ({ version, source })));
  store.create().plan(plan.rows, plan.graphRows, modules);
  cache.save();
  await takeReferenceRuns(plan, ownJobs(plan), store);
  return plan;
}

export function cacheOf(store: Store): FactsCache {
  return new FactsCache(join(store.folder, "cache"));
}

/** Makes those of `jobs` that are still to be made, and gives the results of the whole plan. */
export async function carryOut(plan: Plan, jobs: Job[], store?: Store): Promise<Results> {
  const { spec } = plan;
  const sink = store ?? new MemorySink(plan.sources);
  const warnings = new Set<string>();
  const say = (message: string): void => void (spec.quiet || console.warn("%s", `warning: ${message}`));
  const warn = (message: string): void => {
    if (!warnings.has(message)) say(message);
    warnings.add(message);
  };
  graphWarnings(plan.graphRows).forEach(say);
  const taken = await takeReferenceRuns(plan, jobs, sink);
  if (taken > 0 && !spec.quiet) announceTaken(taken, jobs.length);
  const missing = pending(jobs, sink.records(), spec.retry);
  absentGraphs(missing).forEach(warn);
  renumberedGraphs(plan, missing).forEach(say);
  const todo = missing.filter(({ graph }) => !graph.isAbsent);
  const needed = new Set(todo.map((job) => job.graph));
  for (const graph of plan.graphs) if (!needed.has(graph)) graph.release();
  try {
    if (todo.length > 0) await runWithProgress(spec, todo, jobs.length - missing.length + todo.length, sink, warn);
    await findBestKnown(plan, jobs, sink, warn);
  } catch (error) {
    if (error !== spec.signal?.reason) throw error;
    if (error instanceof Interrupted && store) throw interruptedIn(store, jobs);
    warn("the experiment was stopped before its end");
  }
  if (todo.length > 0) store?.tidy();
  const records = plan.reference ? sink.records() : sink.records().filter(hasValue("origin", "reference").not());
  const table = tabulate(withGraphDetails(plan.rows, plan.graphRows), records);
  [...store?.warnings ?? [], ...plan.reference?.warnings ?? []].forEach(warn);
  [...doubts(table.rows), ...failures(table.rows)].forEach(say);
  return new Results(table, sink, [...warnings]);
}

async function runWithProgress(
  spec: CheckedSpec,
  todo: Job[],
  total: number,
  sink: RunSink,
  warn: (message: string) => void,
): Promise<void> {
  let done = total - todo.length, failed = 0;
  const progress = new Progress({ total, done, quiet: spec.quiet });
  const { seconds } = spec.budget;
  // Until a run has ended there is no pace to go by.
  if (seconds) progress.update(done, { secondsLeft: seconds * Math.ceil(todo.length / workersFor(spec)) });
  const runner = new Runner(spec, sink, {
    warn,
    ended({ status }) {
      if (status === "failed") failed++;
      progress.update(++done, { note: failed > 0 ? `${grouped(failed)} failed` : "" });
    },
  });
  await runner.run(todo).finally(() => progress.finish());
}

function interruptedIn(store: Store, jobs: Job[]): Interrupted {
  const done = jobs.length - pending(jobs, store.records()).length;
  const kept = `${grouped(done)} of ${grouped(jobs.length)} runs are done and kept in ${store.name}`;
  return new Interrupted(`interrupted: ${kept}; run it again to resume`);
}
