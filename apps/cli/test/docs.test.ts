import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { catalogue, entryOptions } from "@fftsmith/processors";
import { expect, test } from "vitest";
import { optionFlags } from "../src/design-command.js";
import { createProgram } from "../src/program.js";

const page = fileURLToPath(new URL("../../../docs/cli.md", import.meta.url));

function flagTable(options) {
  const rows = options
    .filter((option) => !option.hidden)
    .map(({ flags, description, argChoices, defaultValue, negate }) => {
      const usual = defaultValue !== undefined && !negate && `default: ${defaultValue}`;
      const details = [argChoices?.join(", "), usual].filter(Boolean).join("; ");
      const meaning = (details ? `${description} (${details})` : description).replace(
        /[|*<]/g,
        "\\$&",
      );
      return `| \`${flags}\` | ${meaning} |`;
    });
  return ["| flag | meaning |", "|---|---|", ...rows].join("\n");
}

const designFlags = (entry) => entryOptions(entry).flatMap(optionFlags);
const isSignalFlag = (option) => option.helpGroupHeading === "Reading the signal:";

function generated(region: string): string {
  const options = (name) =>
    createProgram().commands.find((command) => command.name() === name).options;
  if (region === "signal") return flagTable(options("run").filter(isSignalFlag));
  if (region !== "catalogue")
    return flagTable(options(region).filter((option) => !isSignalFlag(option)));
  const sections = catalogue.map((entry) => {
    const flags = designFlags(entry).filter((option) => option.long !== "--name");
    return [
      `### ${entry.name}`,
      `Kind \`${entry.kind}\`: ${entry.summary}`,
      ...(flags.length ? [flagTable(flags)] : []),
    ];
  });
  return sections.flat().join("\n\n");
}

test('the tables of docs/cli.md are current; "npm run refresh:docs" rewrites them', async () => {
  const text = readFileSync(page, "utf8").replace(
    /(<!-- generated: (\w+) -->\n)[^]*?(<!-- end -->)/g,
    (_, open, region, close) => `${open}${generated(region)}\n${close}`,
  );
  await expect(text).toMatchFileSnapshot(page);
});
