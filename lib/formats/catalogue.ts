// The graphs that go by name: the 72 of the paper's Table 2, and a few more. data/README.md describes the file.

import { join, resolve } from "node:path";
import { statOf } from "../base/files.ts";
import { findProject, KIT_FOLDER } from "../base/project.ts";
import { graphName } from "./graph-name.ts";

export const PAPER_ALGORITHMS = ["fastvc", "eavc", "tivc"] as const;

/** A graph that the catalogue knows by name. */
export interface NamedGraph {
  /** The name, in full where the paper abbreviates it. */
  name: string;
  /** What the collection behind `url` calls it, if that differs. */
  alias?: string;
  /** Further names under which it is published. */
  otherNames: string[];
  /** The kind of network, such as `road`, `mesh`, `web` or `social`. */
  family: string;
  /** The number of vertices that an edge or a self-loop names. */
  vertices: number;
  /** The number of edges, without self-loops and repeats, and corrected where the paper has a slip. */
  edges: number;
  /** The number of edges in another copy of the graph, if the published copies differ. */
  otherEdges?: number;
  /** The address that `tivc fetch` downloads it from. */
  url: string;
}

/** A row of Table 2. */
export interface CatalogueEntry extends NamedGraph {
  /** The paper's Min, Avg and t_avg over ten runs of 1,000 s. */
  published: Record<typeof PAPER_ALGORITHMS[number], { min: number; avg: number; tAvg: number }>;
}

type Counts = { vertices: number; edges: number };

/**
 * The 72 graphs of the paper's Table 2, in its order. With `"all"`, the catalogue's other graphs follow them.
 *
 * @example
 * ```ts
 * const roads = catalogue("all").filter(({ family }) => family === "road");
 * console.log(roads.map(({ name }) => name));
 * ```
 */
export function catalogue(): CatalogueEntry[];
export function catalogue(which: "all"): NamedGraph[];
export function catalogue(which?: "all"): NamedGraph[] {
  return structuredClone(which === "all" ? allEntries() : allEntries().filter(isInTable2));
}

export function isInTable2(entry: NamedGraph): entry is CatalogueEntry {
  return "published" in entry;
}

let entries: NamedGraph[] | undefined;

function allEntries(): NamedGraph[] {
  if (entries) return entries;
  const text = Deno.readTextFileSync(join(KIT_FOLDER, "data", "catalogue.csv"));
  const [header, ...rows] = text.trim().split(/\r?\n/).map((line) => line.split(","));
  return entries = rows.map((fields) => {
    const row = Object.fromEntries(header.map((column, i) => [column, fields[i]]));
    const graph = {
      name: row.name,
      alias: row.alias || undefined,
      otherNames: row.other_names.split(" ").filter(Boolean),
      family: row.family,
      vertices: +row.vertices,
      edges: +row.edges,
      otherEdges: +row.other_edges || undefined,
      url: row.url,
    };
    if (row.tivc_min === "") return graph;
    const figures = (of: string) => ({ min: +row[`${of}_min`], avg: +row[`${of}_avg`], tAvg: +row[`${of}_t_avg`] });
    return { ...graph, published: { fastvc: figures("fastvc"), eavc: figures("eavc"), tivc: figures("tivc") } };
  });
}

/** Collections differ in case and punctuation: `luxembourg_osm` is `luxembourg.osm`. */
function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

function namesOf({ name, alias, otherNames }: NamedGraph): string[] {
  return [name, alias ?? [], otherNames].flat().map(plain);
}

export function entryNamed(name: string): NamedGraph | undefined {
  return allEntries().find((entry) => plain(entry.name) === plain(name)) ??
    allEntries().find((entry) => namesOf(entry).includes(plain(name)));
}

/** Whether a graph has the counts of an entry. A file may declare isolated vertices that the paper does not count. */
export function hasCountsOf(entry: NamedGraph, { vertices, edges }: Counts): boolean {
  return (edges === entry.edges || edges === entry.otherEdges) && vertices >= entry.vertices;
}

/** The catalogue's entry for a graph. The counts must agree as well as the name, since different graphs share names. */
export function recognised(name: string, counts: Counts): NamedGraph | undefined {
  const entry = entryNamed(graphName(name));
  return entry && hasCountsOf(entry, counts) ? entry : undefined;
}

/** The row of Table 2 for a graph, by its name and counts. */
export function entryOf(name: string, counts: Counts): CatalogueEntry | undefined {
  const entry = recognised(name, counts);
  return entry && isInTable2(entry) ? entry : undefined;
}

/** Where catalogue names are looked up, and downloads go. */
export function graphsFolder(): string {
  return resolve(Deno.env.get("TIVC_GRAPHS") || join(findProject(), "data", "graphs"));
}

/** The end of a message on graphs of the catalogue whose files are absent. */
export function notAtHand(names: string[]): string {
  return `not in ${graphsFolder()}; "tivc fetch ${names.join(" ")}" gets ${names.length === 1 ? "it" : "them"}`;
}

/** The file of this name, with any ending, in the folder of graphs. The binary form goes first, as the quickest. */
export function fileNamed(name: string, folder: string = graphsFolder()): string | undefined {
  if (!statOf(folder)?.isDirectory || /[\\/]/.test(name)) return undefined;
  const entry = entryNamed(name);
  const isIt = (file: string) => entry ? namesOf(entry).includes(plain(graphName(file))) : graphName(file) === name;
  const files = [...Deno.readDirSync(folder)].map((file) => file.name).sort()
    .filter((file) => !file.startsWith(".") && isIt(file))
    .map((file) => join(folder, file)).filter((path) => statOf(path)?.isFile);
  return files.find((path) => path.endsWith(".tivc")) ?? files[0];
}
