import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { root } from "../scripts/lib/run.mjs";
import { entryPoints, published } from "../scripts/lib/workspaces.mjs";
import { pages } from "./pages.js";

// Inside the checkout, so that the examples find the packages.
const folder = join(root, "test", "examples");
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const examples = pages.flatMap((page) => {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(/^```ts\n([^]*?)^```/gm)].map(({ 1: code, index }) => {
    const place = `${relative(root, page)}:${text.slice(0, index).split("\n").length}`;
    const file = join(folder, `${place.replace(/\W/g, "_")}.ts`);
    writeFileSync(file, code);
    return { page, place, file, isSuite: code.includes('from "vitest"') };
  });
});

for (const { place, file, isSuite } of examples) {
  if (isSuite) {
    describe(place, async () => void (await import(file)));
    continue;
  }
  test(`${place} runs`, async () => {
    const [before, scratch] = [process.cwd(), mkdtempSync(join(tmpdir(), "fftsmith-example-"))];
    const quiet = [vi.spyOn(console, "log"), vi.spyOn(console, "table")];
    for (const spy of quiet) spy.mockImplementation(() => undefined);
    process.chdir(scratch);
    onTestFinished(() => {
      process.chdir(before);
      rmSync(scratch, { recursive: true });
      for (const spy of quiet) spy.mockRestore();
    });
    await expect(import(file)).resolves.toBeDefined();
  });
}

test("every library has a README with an example", () => {
  const libraries = published.filter((workspace) => entryPoints(workspace).length > 0);
  const lacking = libraries.filter(
    ({ path }) => !examples.some(({ page }) => page === join(path, "README.md")),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});
