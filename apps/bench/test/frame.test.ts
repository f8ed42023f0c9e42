import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, it } from "vitest";
import { comparisonSection, defineSuite, paperSection } from "../src/index.js";
import { renderPages } from "../src/pages.js";
import { selectTasks } from "../src/run.js";

const root = mkdtempSync(`${tmpdir()}/bench-test-`);
afterAll(() => rmSync(root, { recursive: true }));

it("keeps other figures through a filtered run, and renders from what is stored", async () => {
  const now = { luts: 500, sqnr: Infinity };
  const suite = defineSuite({ area: () => now.luts, noise: async () => now.sqnr }).showing([
    comparisonSection({
      title: "Area",
      intro: "",
      rows: ({ area }) => [
        { load: "a<b", figure: "LUT", better: "lower", peer: 1000, target: 600, ours: area },
      ],
    }),
    paperSection({
      title: "Paper",
      citation: "",
      packages: ["core"],
      claims: ({ noise }) => [["|SQNR|", 70, noise]],
      corrections: [],
    }),
    { page: "other", title: "area", render: ({ area }) => `${area} LUT` },
  ]);
  const suites = new Map([["demo", suite]]);
  const run = async (...filters) => {
    for (const task of selectTasks(root, suites, filters)) await task.run();
    return renderPages(root, suites);
  };
  await expect(run("area")).rejects.toThrow(/other.md needs the lines/);
  mkdirSync(`${root}/docs`);
  writeFileSync(`${root}/docs/other.md`, "a\n<!-- bench:area -->\nold\n<!-- /bench:area -->\nb");
  expect((await run("area"))["papers.md"]).toContain("Not measured");

  await run();
  Object.assign(now, { luts: 700, sqnr: NaN });
  const pages = await run("demo/area");
  expect(pages["benchmarks.md"]).toContain("| a<b | LUT | 1000 | 600 | 700 | 0.70 × | **no** |");
  expect(pages["benchmarks.svg"]).toContain("a&#60;b: LUT");
  expect(pages["papers.md"]).toContain("| \\|SQNR\\| | 70 | ∞ |");
  expect(pages["other.md"]).toBe("a\n<!-- bench:area -->\n\n700 LUT\n\n<!-- /bench:area -->\nb");

  await expect(run("noise")).rejects.toThrow(/NaN/);
  expect(readFileSync(`${root}/apps/bench/results/demo.json`, "utf8")).toContain("1e999");
  await expect(run("nothing")).rejects.toThrow(/the suites are demo/);
});
