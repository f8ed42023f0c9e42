import { catalogue, entryOptions } from "@fftsmith/processors";
import { test } from "vitest";
import { expectDocParts } from "../../processors/test/doc-table.js";
import { optionFlags } from "../src/design-command.js";
import { createProgram } from "../src/program.js";

function flagTable(options) {
  const rows = options
    .filter((option) => !option.hidden && option.long !== "--json" && option.long !== "--name")
    .map(({ flags, description, argChoices, defaultValue, negate }) => {
      const usual = defaultValue !== undefined && !negate && `default: ${defaultValue}`;
      const details = [argChoices?.join(", "), usual].filter(Boolean).join("; ");
      const meaning = details ? `${description} (${details})` : description;
      return `| \`${flags}\` | ${meaning.replace(/[|*<]/g, "\\$&")} |`;
    });
  return rows.length ? ["| flag | meaning |", "|---|---|", ...rows] : [];
}

const isSignalFlag = (option) => option.helpGroupHeading === "Reading the signal:";

test('the tables of docs/cli.md are current; "npm run refresh:docs" rewrites them', async () => {
  const commands = createProgram().commands.filter((command) => command.name() !== "list");
  const own = commands.map((command) => [
    command.name(),
    flagTable(command.options.filter((option) => !isSignalFlag(option))),
  ]);
  const entries = catalogue.flatMap((entry) => [
    ...[`### ${entry.name}`, "", `Kind \`${entry.kind}\`: ${entry.summary}`, ""],
    ...[...flagTable(entryOptions(entry).flatMap(optionFlags)), ""],
  ]);
  await expectDocParts("cli.md", {
    ...Object.fromEntries(own),
    signal: flagTable(
      commands.find((command) => command.name() === "run").options.filter(isSignalFlag),
    ),
    catalogue: entries.slice(0, -1),
  });
});
