import { catalogue } from "@fftsmith/processors";
import { Command } from "commander";
import { report, table } from "../terminal.js";

export function listCommand(): Command {
  return new Command("list")
    .description("show the catalogue of designs")
    .action(({ json }: { json?: boolean }) => {
      const entries = catalogue.map(({ name, kind, summary }) => ({ name, kind, summary }));
      report(json, entries, table(entries.map((entry) => Object.values(entry))));
    });
}
