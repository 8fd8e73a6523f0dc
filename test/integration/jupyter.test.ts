import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { Kernel } from "../../lib/notebook/kernel/kernel.ts";
import { writeKernelspec } from "../../lib/notebook/lab.ts";
import { KERNELSPEC, readNotebook, textOf, writeNotebook } from "../../lib/notebook/notebook-file.ts";
import { experiment, report } from "../../lib/mod.ts";
import { folderWith, MESH, moduleWith, SMALL } from "../support/experiments.ts";
import { libModule, notebookAt, PLAIN_ENVIRONMENT } from "../support/notebooks.ts";
import { ROOT, tivcAsync } from "../support/process.ts";
import { PYTHON } from "../support/python.ts";

const IMPORT = `import { convergence, experiment, summary } from ${libModule("mod.ts")};`;
const HOSTILE = "a_b & 50% <i>#1</i>";

/** A page that can reach loopback and files, and nothing else. */
async function offlinePage() {
  const browser = await chromium.launch({
    executablePath: process.env.TIVC_CHROMIUM ?? "/usr/bin/chromium",
    args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1300, height: 1500 } });
  page.setDefaultTimeout(60_000);
  return page;
}

test("JupyterLab runs a notebook, with a moving bar, a table and an interactive figure, behind a token", async () => {
  // Within the checkout, so that the kernel finds the kit's packages.
  const project = join(ROOT, "results", `lab-${Deno.pid}`),
    spec = { graphs: [{ ...MESH, name: HOSTILE }], algorithms: ["tivc", "eavc"], seeds: 3, budget: { seconds: 1 } };
  const cells = [
    `${IMPORT}\nconst results = await experiment(${JSON.stringify(spec)});`,
    "summary(results)",
    "convergence(results)",
  ];
  const path = notebookAt(join(project, "notebooks/try.ipynb"), cells, { kernelspec: KERNELSPEC });
  writeNotebook(readNotebook(path), path);
  const settings = folderWith();
  Deno.mkdirSync(settings("custom"));
  Deno.writeTextFileSync(settings("custom", "custom.css"), ".jp-OutputArea td { letter-spacing: 2px; }");
  const env = {
    TIVC_PYTHON: PYTHON,
    JUPYTERLAB_WORKSPACES_DIR: join(project, "workspaces"),
    JUPYTER_CONFIG_DIR: settings(),
  };
  const { child, ended } = tivcAsync(["lab", "--project", project, "--no-browser", "--port", 0], { env });
  onTestFinished(async () => (child.kill("SIGTERM"), await ended, Deno.removeSync(project, { recursive: true })));
  const url = new URL(
    await new Promise((resolve) => child.stdout.on("data", (text) => resolve(/http\S+/.exec(text)[0]))),
  );
  expect(url.hostname).toBe("127.0.0.1");
  await expect.poll(async () => (await fetch(`${url.origin}/api/contents`)).status, { timeout: 60_000 }).toBe(403);

  const page = await offlinePage();
  await page.goto(`${url.origin}/lab/tree/notebooks/try.ipynb${url.search}`);
  await page.getByText("Deno | Idle").waitFor();
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.getByText("Run All Cells", { exact: true }).click();
  const values = new Set(), bar = () => page.evaluate(() => document.querySelector(".jp-OutputArea progress")?.value);
  await expect.poll(async () => values.add(await bar() ?? 0).size, { timeout: 60_000, interval: 100 }).toBeGreaterThan(
    2,
  );
  const cell = page.locator(".jp-OutputArea td", { hasText: HOSTILE }).first();
  expect(await cell.evaluate((td) => getComputedStyle(td).letterSpacing), "the user's own style").toBe("2px");
  // Plotly's renderer shows the picture until the pointer reaches it, and at the figure's own width.
  await expect.poll(() => page.locator(".plot-img").evaluate((image) => image.width), { timeout: 60_000 }).toBe(840);
  await page.locator(".jp-RenderedPlotly").hover();
  await page.locator(".js-plotly-plot .scatterlayer .trace").first().waitFor({ state: "attached" });
  expect(await page.locator(".js-plotly-plot .modebar-btn").count()).toBeGreaterThan(0);
  expect(await page.locator(".js-plotly-plot").textContent()).toContain(HOSTILE);
  if (process.env.TIVC_SCREENSHOT) await page.screenshot({ path: process.env.TIVC_SCREENSHOT });
});

test("report.html draws its figures with no network", async () => {
  const at = folderWith(), page = await offlinePage();
  await report(await experiment({ ...SMALL, graphs: [{ ...MESH, name: HOSTILE }] }), at());
  await page.goto(`file://${at("report.html")}`);
  await page.locator(".js-plotly-plot .scatterlayer .trace").first().waitFor({ state: "attached" });
  expect([await page.locator("td").first().textContent(), await page.locator("i").count()]).toEqual([HOSTILE, 0]);
});

test("nbclient executes the tour", () => {
  const at = folderWith();
  writeKernelspec(at());
  const code = `import nbclient, nbformat
notebook = nbformat.read("00-tour.ipynb", 4)
nbformat.validate(notebook)
nbclient.NotebookClient(notebook, timeout=300).execute()
print(sum("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])))`;
  const env = {
    ...process.env,
    ...PLAIN_ENVIRONMENT,
    JUPYTER_PATH: at(),
    TIVC_SCALE: "quick",
    TIVC_RESULTS: at("results"),
  };
  const { stdout, stderr } = spawnSync(PYTHON, ["-c", code], { cwd: join(ROOT, "notebooks"), env, encoding: "utf8" });
  expect(stdout.trim(), stderr).toBe("3");
});

test("Stop ends an experiment, keeps its finished runs and leaves the kernel alive; an edited module then runs anew", async () => {
  const at = folderWith({ "one.txt": "1 2\n", "rule.ts": moduleWith("", "first") });
  const kernel = await Kernel.start({ cwd: join(ROOT, "notebooks") });
  onTestFinished(() => kernel.stop());
  const call = (spec) => `await experiment(${JSON.stringify({ graphs: [MESH], store: at("store"), ...spec })})`;
  const pid = Number(textOf((await kernel.execute(`${IMPORT} Deno.pid`)).outputs));
  const running = kernel.execute(
    call({ graphs: [at("one.txt"), MESH], algorithms: ["tivc"], budget: { seconds: 1000 } }),
  );
  await expect.poll(() => existsSync(at("store/runs")) && readdirSync(at("store/runs")).join(), { timeout: 60_000 })
    .toMatch(/parquet$/);
  Deno.kill(pid, "SIGINT");
  expect((await running).error.message).toMatch(/1 of 2 runs are done and kept/);

  const said = async () =>
    textOf((await kernel.execute(call({ algorithms: [at("rule.ts")], budget: { steps: 10 } }))).outputs);
  expect(await said()).toMatch(/first +1 /);
  Deno.writeTextFileSync(at("rule.ts"), moduleWith("", "second"));
  expect(await said()).toMatch(/second +1 /);
});

test("Ctrl-C on the lab ends its kernels", async () => {
  const at = folderWith({ "deno.json": {} });
  notebookAt(at("notebooks/n.ipynb"), ["1"]);
  const env = { TIVC_PYTHON: PYTHON, JUPYTER_RUNTIME_DIR: at("runtime") };
  const { child, ended } = tivcAsync(["lab", "--no-browser", "--port", 0], { cwd: at(), env, detached: true });
  onTestFinished(() => void child.kill("SIGTERM"));
  const url = new URL(
    await new Promise((resolve) => child.stdout.on("data", (text) => resolve(/http\S+/.exec(text)[0]))),
  );
  const startKernel = () => fetch(`${url.origin}/api/kernels${url.search}`, { method: "POST", body: "{}" });
  await expect.poll(async () => (await startKernel()).status, { timeout: 60_000 }).toBe(201);
  const kernels = () => spawnSync("pgrep", ["-f", at("runtime")], { encoding: "utf8" }).stdout;
  expect(kernels()).toMatch(/^\d+/);
  // A terminal signals the whole process group.
  process.kill(-child.pid, "SIGINT");
  expect([(await ended).status, kernels()]).toEqual([0, ""]);
});
