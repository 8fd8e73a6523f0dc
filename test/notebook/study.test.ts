import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { recipeName } from "../../lib/graph/generate.ts";
import { reference, study } from "../../lib/mod.ts";
import { scratch } from "../support/process.ts";

afterEach(() => vi.unstubAllEnvs());

function withGraphs(...files) {
  const folder = scratch();
  for (const file of files) writeFileSync(join(folder, file), "1 2\n");
  vi.stubEnv("TIVC_GRAPHS", folder);
}

test("a graph that is not at hand is named with the command that fetches it", () => {
  withGraphs("wave.graph");
  const lab = study("s", { graphs: ["hard"] });
  expect(lab.graphs).toEqual(["wave"]);
  expect(lab.absent).toContain("cnr-2000");
  expect(String(lab)).toMatch(/left out: \d+ graphs\. To get them: tivc fetch .*cnr-2000/);
});

test("the reference graphs serve by steps without their files, and by seconds only with them", () => {
  withGraphs();
  const lab = study("s", { graphs: ["reference"], shuffle: true, bestKnown: true });
  expect(lab.bySteps).toMatchObject({ shuffle: true, bestKnown: true });
  expect(lab.bySteps.graphs.map((source) => typeof source === "string" ? source : recipeName(source)))
    .toEqual(reference().graphs.getColumn("graph").toArray());
  expect(lab.bySeconds.graphs).toContainEqual({ generate: "unit-disk", vertices: 65536 });
  expect(lab.absent).toContain("4elt");
  expect(lab.bySeconds.graphs).not.toContain("4elt");
  expect(String(lab)).toMatch(/limited to the reference runs.*tivc fetch .*4elt/);
  withGraphs("4elt.graph");
  expect(study("s", { graphs: ["reference"] }).bySeconds.graphs).toContain("4elt");
});

test("at the quick scale small generated graphs stand in", () => {
  const { graphs, absent } = study("s", { graphs: ["reference", "reference-hard"], scale: "quick" });
  expect([graphs.map((graph) => graph.vertices), absent]).toEqual([[512, 512, 512], []]);
});
