// JupyterLab with the Deno kernel, on loopback and behind a token. All that it needs is kept in the project's .lab/.

import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";
import { setTimeout } from "node:timers";
import { TivcError } from "../base/errors.ts";
import { readIfPresent } from "../results/store/files.ts";
import { findJupyter } from "./find-jupyter.ts";
import { kernelCommand } from "./kernel/kernel-process.ts";
import { KERNELSPEC } from "./notebook-file.ts";
import { LOOPBACK } from "./kernel/zmtp.ts";

const USUAL_PORT = 8888;
/** A server that has not stopped after this long is killed. */
const STOP_SECONDS = 30;
/** A figure's picture has two dots to a pixel, and Plotly's renderer would show it at twice its size. */
const PICTURE_STYLE = ".jp-RenderedPlotly .plot-img { max-width: min(100%, 840px); }\n";

export interface LabOptions {
  /** By default 8888, or any free port if that is taken. */
  port?: number;
  /** Whether to open a browser. */
  browser: boolean;
  /** Added to the kernels' environment. */
  env?: Record<string, string>;
}

/** Writes the Deno kernel's description below `folder`. Jupyter finds it when that folder is on JUPYTER_PATH. */
export function writeKernelspec(folder: string): void {
  const { name, ...description } = KERNELSPEC;
  const kernelspec = { argv: kernelCommand("{connection_file}"), ...description };
  writePrivate(join(folder, "kernels", name), "kernel.json", JSON.stringify(kernelspec, null, 1));
}

/** Serves `project`, opened at its notebooks/, until it is stopped. Gives Jupyter's exit code. */
export async function runLab(project: string, options: LabOptions): Promise<number> {
  const home = join(project, ".lab");
  const [program, ...args] = findJupyter(project, join(home, "venv"));
  const port = choosePort(options.port);
  const token = randomBytes(24).toString("hex");
  writeKernelspec(home);
  // JupyterLab runs a script of its own with Node, which the project's package.json would make an ES module.
  writePrivate(home, "package.json", JSON.stringify({ type: "commonjs" }));
  writePrivate(join(home, "custom"), "custom.css", usersStyle() + PICTURE_STYLE);
  const ServerApp = { tornado_settings: { static_custom_path: [join(home, "custom")] } };
  // In a private file, since everyone on a shared machine can read a command line. It outranks the user's settings.
  writePrivate(home, "jupyter_server_config.json", JSON.stringify({ IdentityProvider: { token }, ServerApp }));
  const inFront = (name: string): string => [home, process.env[name]].filter(Boolean).join(delimiter);
  const paths = { JUPYTER_PATH: inFront("JUPYTER_PATH"), JUPYTER_CONFIG_PATH: inFront("JUPYTER_CONFIG_PATH") };
  const env = { ...process.env, ...options.env, ...paths };
  const labArgs = [...args, "lab", ...labFlags(project, port, options.browser)];
  // Ctrl-C would break off Jupyter before it has stopped its kernels, so it is kept out of the terminal's reach.
  const detached = Deno.build.os !== "windows";
  const server = spawn(program, labArgs, { cwd: project, env, detached, stdio: ["ignore", "inherit", "inherit"] });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop(server));
  console.log("%s", `JupyterLab: http://${LOOPBACK}:${port}/lab/tree/notebooks?token=${token}`);
  console.error("Ctrl-C stops it.");
  const [code] = await once(server, "exit");
  return code ?? (server.killed ? 0 : 1);
}

/** SIGTERM makes Jupyter stop its kernels and leave. It is sent once, since a task passes on a second copy of Ctrl-C. */
function stop(server: ChildProcess): void {
  if (server.killed) return;
  server.kill("SIGTERM");
  setTimeout(() => process.kill(server.pid!, "SIGKILL"), 1000 * STOP_SECONDS).unref();
}

function labFlags(project: string, port: number, browser: boolean): string[] {
  return [
    `--ip=${LOOPBACK}`,
    `--port=${port}`,
    "--port-retries=0",
    `--ServerApp.root_dir=${project}`,
    "--LabApp.default_url=/lab/tree/notebooks",
    "--LabApp.custom_css=True",
    `--MappingKernelManager.default_kernel_name=${KERNELSPEC.name}`,
    "--log-level=WARN",
    "--allow-root", // Containers have no other user.
    ...browser ? [] : ["--no-browser"],
  ];
}

function choosePort(wanted: number | undefined): number {
  for (const port of wanted === undefined ? [USUAL_PORT, 0] : [wanted]) {
    try {
      const listener = Deno.listen({ hostname: LOOPBACK, port });
      listener.close();
      return listener.addr.port;
    } catch {
      continue; // Taken.
    }
  }
  throw new TivcError(`cannot listen on port ${wanted ?? USUAL_PORT}; choose another with --port`);
}

/** The user's own custom.css. JupyterLab loads one such file only, so ours must include it. */
function usersStyle(): string {
  const folder = process.env.JUPYTER_CONFIG_DIR || join(homedir(), ".jupyter");
  const bytes = readIfPresent(join(folder, "custom", "custom.css"));
  return bytes ? `${new TextDecoder().decode(bytes)}\n` : "";
}

function writePrivate(folder: string, name: string, text: string): void {
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(join(folder, name), text, { mode: 0o600 });
}
