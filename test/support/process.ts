import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");

/**
 * The arguments that make Deno run the command line, with the flags of `deno task tivc`.
 * Without them Deno may report a download on stderr when a package is first imported.
 */
export const TIVC = ["run", "-A", "--node-modules-dir=manual", "--no-lock", join(ROOT, "lib/cli/main.ts")];

/** Runs `tivc` to its end, and gives `status`, `stdout` and `stderr`. */
export function tivc(args, options = {}) {
  const env = { ...process.env, ...options.env };
  return spawnSync(Deno.execPath(), [...TIVC, ...args.map(String)], { encoding: "utf8", ...options, env });
}

/** Starts `tivc`, and gives the `child` and, as `ended`, a promise of what `tivc` gives. */
export function tivcAsync(args, options = {}) {
  const child = spawn(Deno.execPath(), [...TIVC, ...args.map(String)], {
    ...options,
    env: { ...process.env, ...options.env },
  });
  const said = { stdout: "", stderr: "" };
  for (const name of Object.keys(said)) child[name].on("data", (text) => said[name] += text);
  return { child, ended: new Promise((resolve) => child.on("close", (status) => resolve({ status, ...said }))) };
}

/** An empty folder that lasts until the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "tivc-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
