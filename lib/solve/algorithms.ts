import { suggestion, trueOrFalse } from "../base/checks.ts";
import { shown, UsageError } from "../base/errors.ts";
import type { Random } from "../base/random.ts";
import type { Graph } from "../graph/graph.ts";
import type { VertexSet } from "../graph/vertex-set.ts";
import type { Reduction } from "../reduce/fix-in-cover.ts";
import type { CoverState } from "../search/state/cover-state.ts";
import type { Rules } from "../search/exchange/exchange.ts";
import { checkKeys } from "./known-keys.ts";
import {
  NEUTRAL,
  type Parameters,
  type ParameterValues,
  resolveParameters,
  type SettledParameters,
} from "./parameters.ts";

/**
 * A change that alters what a seed produces raises the version of its search, so that stored runs are never mixed
 * with new ones. That includes changes to starts, reductions and the generator of random numbers.
 */
export const SEARCH_VERSIONS = { "exchange": 2, "numvc": 2, "anneal-merge": 3 };

export type SearchName = keyof typeof SEARCH_VERSIONS;

interface Preset {
  search: SearchName;
  defaults: Partial<Parameters>;
}

function exchange(bms: number | "all", edgeSamples: number, improvement: number, perturbation: number): Preset {
  const step = { bmsSamples: bms, edgeSamples, improvement, perturbation };
  return { search: "exchange", defaults: { ...step, start: "edge-greedy", reduce: "none", ...NEUTRAL } };
}

function preprocessed({ search, defaults }: Preset): Preset {
  return { search, defaults: { ...defaults, start: "best-of-three", reduce: "basic" } };
}

const PRESETS = {
  "tivc": exchange(50, 24, 3, 1),
  "eavc": exchange(50, 24, 2, 0.1),
  "fastvc": exchange(50, 1, 2, 0),
  "walkvc": exchange(50, 1, 2, 0.4),
  "noisevc": exchange("all", 1, 2, 0.6),
  "fastvc2+p": preprocessed(exchange(50, 1, 2, 0)),
  "eavc2+p": preprocessed(exchange(50, 24, 2, 0.1)),
  "numvc": { search: "numvc", defaults: { start: "max-gain", reduce: "none", shuffle: false } },
  "anneal-merge": { search: "anneal-merge", defaults: { start: "min-degree", reduce: "full", shuffle: false } },
} satisfies Record<string, Preset>;

/** The name of an algorithm that the kit has. */
export type AlgorithmName = keyof typeof PRESETS;

/** The names of the presets, as an array of {@link AlgorithmName}. */
export const ALGORITHMS = Object.keys(PRESETS) as AlgorithmName[];

/** A preset's name, in any letter case. */
export type PresetName = AlgorithmName | (string & Record<never, never>);

/** The preset of this name, in any letter case. */
export function presetNamed(name: unknown): AlgorithmName | undefined {
  return ALGORITHMS.find((preset) => typeof name === "string" && preset === name.toLowerCase());
}

/**
 * An algorithm of the user's own: a preset with some parts of its run replaced. It needs `rules`, `start` or `reduce`.
 *
 * @example
 * ```ts
 * const youngest: UserAlgorithm = {
 *   name: "youngest-edge",
 *   base: "fastvc",
 *   rules: (state) => ({ edge: () => state.uncoveredEdge(state.uncovered - 1) }),
 * };
 * console.log(solve(graph, { algorithm: youngest, steps: 1000 }).size);
 * ```
 */
export interface UserAlgorithm<Own extends ParameterValues = ParameterValues> {
  /** Its name in tables and figures. */
  name: string;
  /** The preset that supplies the other parts and the defaults; `tivc` if left out. */
  base?: PresetName;
  /** Its own parameters with their defaults, and new defaults for the preset's; none if left out. */
  parameters?: Own;
  /** Whether edges have weights, which loss and gain then sum; false if left out. */
  weighted?: boolean;
  /** Gives the kernel to search, as `fixInCover` does; the whole graph if left out. No bound is taken from it. */
  reduce?(graph: Graph, parameters: SettledParameters<Own>): Reduction;
  /** Gives the vertices of the first cover; the preset's if left out. The kit checks it, and drops those of loss 0. */
  start?(graph: Graph, random: Random, parameters: SettledParameters<Own>): VertexSet;
  /** Gives the rules of the exchange step, once per run, so they may keep state; the preset's if left out. */
  rules?(state: CoverState, parameters: SettledParameters<Own>): Rules;
}

/** The parts of a run that a user's algorithm can replace. */
export const PARTS = ["reduce", "start", "rules"] as const;

/** An algorithm with every parameter settled. Two that agree on `search`, `parameters` and `user` run alike. */
export interface Configuration {
  algorithm: string;
  search: SearchName;
  parameters: ParameterValues;
  user?: UserAlgorithm;
}

/** Options of `solve` share an object with the parameters. */
const TAKEN_NAMES = ["algorithm", "seed", "seconds", "steps", "target", "watcher"];

/** Settles an algorithm's parameters. One that it lacks, or a value outside its range, is refused by name. */
export function configure(algorithm: string | UserAlgorithm, changes: Record<string, unknown> = {}): Configuration {
  const user = isObject(algorithm) ? checked(algorithm) : undefined;
  const given = user ? user.base ?? "tivc" : algorithm;
  const preset = presetNamed(given);
  if (!preset) {
    throw new UsageError(`unknown algorithm ${shown(given)}; ${suggestion(String(given).toLowerCase(), ALGORITHMS)}`);
  }
  const name = user?.name ?? preset;
  const { search, defaults } = PRESETS[preset] as Preset;
  if ((user?.rules || user?.weighted) && search !== "exchange") {
    throw new UsageError(`${name} cannot build on ${preset}, which has no rules; only its start and reduce can change`);
  }
  const all = { ...defaults, ...user?.parameters };
  if (user?.start) {
    if (changes.start ?? user.parameters?.start) {
      throw new UsageError(`${name} has its own start, so none can be chosen`);
    }
    delete all.start;
  }
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) throw new UsageError(`${key} must have a value, found null`);
    if (value === undefined || Object.hasOwn(all, key)) continue;
    throw new UsageError(`${name} has no parameter ${shown(key)}; ${suggestion(key, Object.keys(all))}`);
  }
  return { algorithm: name, search, parameters: resolveParameters(all, changes), user };
}

/** Whether an algorithm is given as an object, and not by a name or a path. */
export function isObject<Given>(algorithm: Given): algorithm is Exclude<Given, string> {
  return typeof algorithm === "object" && algorithm !== null && !Array.isArray(algorithm);
}

export function isModulePath(algorithm: unknown): boolean {
  return typeof algorithm === "string" && /\.m?[jt]s$/i.test(algorithm);
}

function checked(user: UserAlgorithm): UserAlgorithm {
  checkKeys("algorithm key", user, ["name", "base", "parameters", "weighted", ...PARTS]);
  const parts = PARTS.filter((part) => user[part] !== undefined);
  if (typeof user.name !== "string" || user.name === "" || parts.length === 0) {
    throw new UsageError("an algorithm of your own needs a name and a function rules, start or reduce");
  }
  const wrong = parts.find((part) => typeof user[part] !== "function");
  if (wrong) {
    const hint = wrong === "rules" ? "" : `; to choose one of the kit's, put ${wrong} in its parameters`;
    throw new UsageError(`the ${wrong} of ${user.name} must be a function, found ${shown(user[wrong])}${hint}`);
  }
  trueOrFalse("weighted", user.weighted ?? false);
  const taken = TAKEN_NAMES.find((name) => Object.hasOwn(user.parameters ?? {}, name));
  if (taken) throw new UsageError(`${user.name} cannot call a parameter ${shown(taken)}, which is an option of a run`);
  return user;
}
