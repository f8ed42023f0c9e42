import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

/** Checks what stands between a page's `<!-- table:NAME -->` marks; `vitest -u` rewrites it. */
export async function expectDocParts(page: string, parts: Record<string, string[]>) {
  const path = fileURLToPath(new URL(`../../../docs/${page}`, import.meta.url));
  let text = readFileSync(path, "utf8");
  for (const [name, lines] of Object.entries(parts)) {
    const [open, close] = [`<!-- table:${name} -->`, `<!-- /table:${name} -->`];
    const [before, rest] = text.split(open);
    text = [before + open, "", ...lines, "", close + rest.split(close)[1]].join("\n");
  }
  await expect(text).toMatchFileSnapshot(path);
}

/** The same for Markdown tables, each given as its heading and rows. */
export function expectDocTables(page: string, tables: Record<string, unknown[][]>) {
  const parts = Object.entries(tables).map(([name, [head, ...rows]]) => [
    name,
    [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`),
  ]);
  return expectDocParts(page, Object.fromEntries(parts));
}
