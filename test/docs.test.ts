import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { anchor } from "../apps/bench/src/markdown.js";
import { root } from "../scripts/lib/run.mjs";
import { pages } from "./pages.js";

const prose = (page: string) => readFileSync(page, "utf8").replace(/^```[^]*?^```|`.*?`/gm, "");

function anchorsOf(page: string): string[] {
  return [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    anchor(heading),
  );
}

function leadsSomewhere(page: string, link: string): boolean {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

describe.each(pages.map((page) => [relative(root, page), page]))("%s", (_, page) => {
  test("has no broken link and no missing figure", () => {
    const links = [...prose(page).matchAll(/\]\((?!\w+:)([^)]+)\)/g)].map(([, link]) => link);
    expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
    expect(prose(page)).not.toContain("Not measured;");
  });
});
