// Every way to name a graph, and getting from each to the graph.

import { isAbsolute, join } from "node:path";
import { onlyKeys, suggestion } from "../base/checks.ts";
import { grouped } from "../base/counts.ts";
import { shown, TivcError, UsageError } from "../base/errors.ts";
import { statOf } from "../base/files.ts";
import type { Recipe } from "../graph/generate.ts";
import { checkGraph, Graph } from "../graph/graph.ts";
import { checkMemory } from "../base/memory.ts";
import { importLate } from "../base/project.ts";
import { catalogue, entryNamed, fileNamed, hasCountsOf, isInTable2, notAtHand } from "./catalogue.ts";
import { READ_OPTIONS, type ReadOptions } from "./options.ts";
import { isolatedIn, type LoadedGraph, readGraph } from "./read.ts";

type Generators = typeof import("../graph/generate.ts");

/** What any object form of a graph source may say about its graph. */
export interface GraphNaming {
  /** The graph's name in tables and figures. It comes from the file's name or the recipe if left out. */
  name?: string;
  /** The kind of graph, by which analyses can group. The catalogue's or the generator's, if any, if left out. */
  family?: string;
}

/** A path or a catalogue name, the same with options, a generator's recipe, or a graph in memory. */
export type GraphSource =
  | string
  | Graph
  | (GraphNaming & (({ path: string } & ReadOptions) | Recipe | { graph: Graph }));

/**
 * Reads or generates a graph. Paths are relative to `folder`, which is the current one if left out.
 *
 * @example
 * ```ts
 * const { graph, name, family } = await loadGraph({ generate: "delaunay", vertices: 100, family: "mesh" });
 * console.log(name, family, graph.edges);
 * ```
 */
export async function loadGraph(source: GraphSource, { folder }: { folder?: string } = {}): Promise<LoadedGraph> {
  if (typeof source === "string") return loadGraph({ path: source }, { folder });
  if (source instanceof Graph) return loadGraph({ graph: source });
  if (typeof source !== "object" || source === null || Array.isArray(source)) {
    throw new UsageError(`a graph is a path, a name, a recipe or a Graph, found ${shown(source)}`);
  }
  const { name, family, ...rest } = source;
  for (const [key, text] of Object.entries({ name, family })) {
    if (text === undefined || (typeof text === "string" && text.trim() !== "" && !/\p{Cc}/u.test(text))) continue;
    throw new UsageError(`a graph's ${key} must be a line of text, found ${shown(text)}`);
  }
  const loaded = "graph" in rest
    ? made(checkGraph("the key graph", rest.graph), `graph-${rest.graph.vertices}-${rest.graph.edges}`, "memory")
    : "generate" in rest
    ? await generated(rest)
    : await read(rest, folder);
  return { ...loaded, name: name ?? loaded.name, family: family ?? loaded.family };
}

/** The file that a source stands for, if it stands for one that is there. */
export function fileOf(source: GraphSource, folder?: string): string | undefined {
  const path = typeof source === "string" ? source : (source as { path?: unknown })?.path;
  if (typeof path !== "string" || path === "-") return undefined;
  const direct = placed(path, folder), found = statOf(direct);
  return found && !found.isDirectory ? direct : fileNamed(path);
}

function placed(path: string, folder?: string): string {
  return folder === undefined || isAbsolute(path) || path === "-" ? path : join(folder, path);
}

async function read(source: { path: string } & ReadOptions, folder?: string): Promise<LoadedGraph> {
  onlyKeys("key of a graph", source, ["path", "name", "family", "generate", ...READ_OPTIONS]);
  const { path, ...options } = source;
  if (typeof path !== "string" || path === "") {
    throw new UsageError(`a graph needs a path, or else generate with a kind of graph, found ${shown(source)}`);
  }
  const direct = placed(path, folder), file = fileOf(path, folder);
  if (file === direct) return readGraph(file, options);
  const entry = entryNamed(path);
  if (file === undefined) {
    if (entry) throw new TivcError(`${entry.name} is ${notAtHand([entry.name])}`);
    const hint = /^[\w-]{2,}$/.test(path) ? suggestion(path, catalogue("all").map(({ name }) => name)) : "";
    if (hint.startsWith("did")) throw new TivcError(`${path}: no such file or catalogue name; ${hint}`);
    return readGraph(direct, options);
  }
  const loaded = await readGraph(file, options);
  if (!entry || options.complement) return loaded;
  if (!hasCountsOf(entry, loaded.graph)) {
    const [whose, list] = isInTable2(entry) ? ["the paper's", "Table 2"] : ["the catalogue's", "the catalogue"];
    const counts = `${grouped(loaded.graph.edges)} edges, and that of ${list} has ${grouped(entry.edges)}`;
    loaded.warnings.push(`this is not ${whose} ${entry.name}: it has ${counts}`);
  } else loaded.notes.push(...loaded.warnings.splice(0)); // The counts settle what the reader doubted.
  return { ...loaded, name: entry.name };
}

async function generated(recipe: Recipe): Promise<LoadedGraph> {
  const { generate, generatingBytes, recipeName } = await importLate<Generators>("graph/generate");
  checkMemory(generatingBytes(recipe), `generating ${recipeName(recipe)}`);
  const { graph, name } = generate(recipe);
  return { ...made(graph, name, "generated"), family: recipe.generate };
}

function made(graph: Graph, name: string, format: LoadedGraph["format"]): LoadedGraph {
  return { graph, name, format, isolated: isolatedIn(graph), selfLoops: 0, duplicates: 0, notes: [], warnings: [] };
}
