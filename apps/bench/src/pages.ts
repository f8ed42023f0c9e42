import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "@fftsmith/core";
import { ratioChart } from "./chart.js";
import { anchor } from "./markdown.js";
import { method } from "./method.js";
import { readStored } from "./store.js";
import type { Bar, Results, Suite } from "./suite.js";

export interface Rendered {
  readonly suite: string;
  readonly page: string;
  readonly title: string;
  readonly order: number;
  readonly text: string;
  readonly bars: readonly Bar[];
}

class NotMeasured extends Error {}

/** The sections of one suite. One that reads a result which is not stored says so instead. */
export function renderSuite(root: string, name: string, suite: Suite): Rendered[] {
  const stored = readStored(root, name);
  const results: Results = {};
  for (const measurement of Object.keys(suite.measurements)) {
    const get = (): unknown => {
      if (!stored[measurement]) throw new NotMeasured();
      return stored[measurement].figures;
    };
    Object.defineProperty(results, measurement, { get, enumerable: true });
  }
  return suite.sections.map((section) => {
    const place = {
      suite: name,
      page: section.page,
      title: section.title,
      order: section.order ?? 100,
    };
    try {
      const text = [section.render(results)].flat().join("\n\n");
      return { ...place, text, bars: section.bars?.(results) ?? [] };
    } catch (error) {
      if (!(error instanceof NotMeasured)) throw error;
      return {
        ...place,
        text: `Not measured; run \`npm run bench -- ${name}/ --missing\`.`,
        bars: [],
      };
    }
  });
}

/** A list of contents, then each title with its sections and the command that measures them. */
function body(sections: readonly Rendered[]): string {
  const titles = [...new Set(sections.map(({ title }) => title))];
  const parts = titles.map((title) => {
    const own = sections.filter((section) => section.title === title);
    const filters = [...new Set(own.map(({ suite }) => `${suite}/`))].join(" ");
    return [
      `## ${title}`,
      ...own.map(({ text }) => text),
      `Measured by \`npm run bench -- ${filters}\`.`,
    ].join("\n\n");
  });
  return [titles.map((title) => `- [${title}](#${anchor(title)})`).join("\n"), ...parts].join(
    "\n\n",
  );
}

function fillMarkers(root: string, page: string, sections: readonly Rendered[]): string {
  const path = join(root, "docs", `${page}.md`);
  let text = existsSync(path) ? readFileSync(path, "utf8") : "";
  for (const { title, text: content } of sections) {
    const [open, close] = [`<!-- bench:${title} -->`, `<!-- /bench:${title} -->`];
    const [start, end] = [text.indexOf(open), text.indexOf(close)];
    if (start < 0 || end < start)
      throw new UsageError(`docs/${page}.md needs the lines ${open} and ${close}`);
    text = `${text.slice(0, start)}${open}\n\n${content}\n\n${text.slice(end)}`;
  }
  return text;
}

const WRITTEN =
  "<!-- Written by `npm run bench` from apps/bench; edit the suites there, not this page. -->";

/** Every file of docs/ that holds figures, by name, from the stored results. */
export function renderPages(
  root: string,
  suites: ReadonlyMap<string, Suite>,
): Record<string, string> {
  const sections = [...suites]
    .flatMap(([name, suite]) => renderSuite(root, name, suite))
    .sort((a, b) => a.order - b.order || a.title.localeCompare(b.title, "en"));
  const on = (page: string): Rendered[] => sections.filter((section) => section.page === page);
  const stored = [...suites.keys()].flatMap((name) => Object.values(readStored(root, name)));
  const pages: Record<string, string> = {
    "benchmarks.svg": ratioChart(sections.flatMap(({ bars }) => bars)),
    "benchmarks.md": `# Benchmarks

${WRITTEN}

Our cores beside the best open ones, on one open flow. [Papers](papers.md) has the published designs.

![Our figures over the best peer's](benchmarks.svg)

${body(on("benchmarks"))}

${method([...new Set(stored.map(({ machine }) => machine))].sort())}`,
    "papers.md": `# Papers

${WRITTEN}

For each paper: the packages that build its design, what it claims, what we measure, and what we had
to correct. The papers used other tools and processes, so ratios carry over and absolute areas and
rates do not. The [method](benchmarks.md#method) is that of the benchmarks.

${body(on("papers"))}
`,
  };
  for (const { page } of sections) pages[`${page}.md`] ??= fillMarkers(root, page, on(page));
  return pages;
}
