import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

/** Checks the table between a page's `<!-- table:NAME -->` marks; `vitest -u` rewrites it. */
export async function expectDocTable(
  page: string,
  name: string,
  head: string[],
  rows: unknown[][],
) {
  const path = fileURLToPath(new URL(`../../../../docs/${page}`, import.meta.url));
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  const [open, close] = [`<!-- table:${name} -->`, `<!-- /table:${name} -->`];
  const [before, rest] = readFileSync(path, "utf8").split(open);
  const text = [before + open, ...lines, close + rest.split(close)[1]].join("\n");
  await expect(text).toMatchFileSnapshot(path);
}
