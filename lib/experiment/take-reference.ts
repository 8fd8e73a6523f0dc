// Taking runs from the reference runs into an experiment, and what the user is told about it.

import { counted, grouped } from "../base/counts.ts";
import { inNotebook } from "../display/mime.ts";
import { listed } from "../display/words.ts";
import { entryNamed, notAtHand } from "../formats/catalogue.ts";
import { hasValue } from "../results/frames.ts";
import { standing } from "../results/run-table.ts";
import type { RunSink } from "../results/store/run-sink.ts";
import { spelledOut } from "./plan/graphs.ts";
import { type Job, keyOf, type Plan } from "./plan/plan.ts";
import { identityOf } from "./plan/variants.ts";

/**
 * Copies what the sink lacks of the reference runs that serve `jobs`, and of their graphs' best known covers. Gives the
 * number of jobs that those runs stand for.
 */
export async function takeReferenceRuns({ reference, rows }: Plan, jobs: Job[], sink: RunSink): Promise<number> {
  for (const graph of new Set(jobs.map((job) => job.graph))) await reference?.copyBest(graph, sink);
  const served = jobs.filter(({ referenceKey }) => referenceKey);
  if (served.length === 0) return 0;
  const done = standing(sink.records()).filter(hasValue("status", "done"));
  const origins = new Map(done.select("run", "origin").rows() as [string, string | null][]);
  const lacking = served.filter(({ key }) => !origins.has(key));
  if (lacking.length > 0) reference!.copy(lacking, rows, sink);
  return lacking.length + served.filter(({ key }) => origins.get(key) === "reference").length;
}

export function announceTaken(taken: number, total: number): void {
  const runs = `${grouped(taken)} of ${counted(total, "run")} ${taken === 1 ? "is" : "are"}`;
  // A notebook shows standard error as it shows a failure.
  const print = inNotebook() ? console.log : console.error;
  print(`${runs} taken from the reference runs, which have no seconds. To make them anew, set reference to false.`);
}

/** A warning on the graphs of `jobs` that are not at hand, with the command that fetches them. */
export function absentGraphs(jobs: Job[]): string[] {
  const stranded = jobs.filter(({ graph }) => graph.isAbsent);
  if (stranded.length === 0) return [];
  const paths = stranded.map(({ graph }) => spelledOut(graph.source).path!);
  const names = [...new Set(paths.map((path) => entryNamed(path)?.name ?? path))];
  const files = names.length === 1 ? "its file is" : "their files are";
  return [`${counted(stranded.length, "run")} on ${listed(names)} cannot be made: ${files} ${notAtHand(names)}`];
}

/** A warning for each graph of `jobs` that the reference runs would serve, if only its vertices came in their order. */
export function renumberedGraphs({ reference, spec }: Plan, jobs: Job[]): string[] {
  return [...Map.groupBy(jobs, (job) => job.graph)].flatMap(([{ name, facts }, own]) => {
    const namesake = reference?.named(name);
    if (namesake?.edges !== facts.edges) return [];
    const keys = own.map(({ variant, seed }) => keyOf(namesake.hash, identityOf(variant), seed, spec.budget));
    const problem = `${name} is numbered otherwise than in the reference runs, so its runs are made anew`;
    return keys.some((key) => reference!.has(key)) ? [problem] : [];
  });
}
