import { join } from "node:path";
import { parseArgs } from "node:util";
import { MissingToolError, UsageError } from "@fftsmith/core";
import { renderPages, renderSuite } from "./pages.js";
import { loadSuites, selectTasks, type Task } from "./run.js";
import { findRoot, writeWhole } from "./store.js";

const USAGE = `Usage: npm run bench -- [FILTER...] [--missing] [--render] [--print] [--list]

Runs the measurements whose suite/name contains a FILTER, and rewrites the figures in docs/.
  --missing  only those that have no stored result
  --render   measure nothing
  --print    print the suites' sections, and leave docs/ alone
  --list     name the measurements`;

function parse(): { values: Record<string, unknown>; positionals: string[] } {
  const flag = { type: "boolean" } as const;
  try {
    const options = { missing: flag, render: flag, print: flag, list: flag, help: flag };
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}\n\n${USAGE}`);
  }
}

/** A measurement that fails keeps its old result and does not stop the others. */
async function measure(tasks: readonly Task[]): Promise<void> {
  for (const [index, task] of tasks.entries()) {
    const start = performance.now();
    process.stderr.write(`[${index + 1}/${tasks.length}] ${task.id} `);
    try {
      await task.run();
      console.error(`${((performance.now() - start) / 1000).toFixed(1)} s`);
    } catch (error) {
      const missing = error instanceof MissingToolError;
      console.error("failed:", missing ? error.message : error);
      process.exitCode = missing ? 3 : 1;
    }
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parse();
  if (values.help) return console.log(USAGE);
  const root = findRoot();
  const suites = await loadSuites(root);
  const selected = selectTasks(root, suites, positionals);
  const tasks = selected.filter(({ stored }) => !(values.missing && stored));
  if (values.list) {
    return tasks.forEach(({ id, stored }) => console.log(stored ? id : `${id} (not measured)`));
  }
  if (!values.render) await measure(tasks);
  if (values.print) {
    const shown = [...suites].filter(([name]) => selected.some(({ suite }) => suite === name));
    for (const { page, title, text } of shown.flatMap(([name, suite]) =>
      renderSuite(root, name, suite),
    )) {
      console.log(`## ${title} (${page}.md)\n\n${text}\n`);
    }
    return;
  }
  for (const [name, text] of Object.entries(renderPages(root, suites))) {
    writeWhole(join(root, "docs", name), text);
    console.log(`wrote ${join("docs", name)}`);
  }
}

await main().catch((error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
});
