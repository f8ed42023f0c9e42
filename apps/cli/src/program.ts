import { catalogue, flagOf } from "@fftsmith/processors";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { exploreCommand } from "./commands/explore.js";
import { generateCommand } from "./commands/generate.js";
import { listCommand } from "./commands/list.js";
import { runCommand } from "./commands/run.js";
import { synthCommand } from "./commands/synth.js";
import { verifyCommand } from "./commands/verify.js";
import { DesignCommand } from "./design-command.js";
import { tell } from "./terminal.js";

const FOOTER = `
DESIGN is a name from "fftsmith list", a design.json, or a JavaScript or TypeScript
module whose default export is a block. "fftsmith generate DESIGN --help" shows its flags.

Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 a needed program is missing.`;

export function createProgram(): Command {
  const program = new Command("fftsmith")
    .description(
      "Generates FFT and CORDIC hardware in Verilog, and checks it against a bit-exact model.",
    )
    .version(version)
    .addHelpText("after", FOOTER)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeErr: (text) => tell(text.trimEnd()) })
    .hook("preSubcommand", async ({ args }, command) => {
      if (command instanceof DesignCommand) await command.addDesignFlags(args.slice(1));
    });
  const commands = [
    listCommand(),
    generateCommand(),
    runCommand(),
    verifyCommand(),
    synthCommand(),
    exploreCommand(),
  ];
  for (const command of commands) {
    command.copyInheritedSettings(program);
    command.showHelpAfterError(`"fftsmith ${command.name()} --help" lists what it takes.`);
    if (!command.options.some((option) => option.long === "--json")) {
      command.option("--json", "print the result as JSON");
    }
    program.addCommand(command);
  }
  return program;
}

/** Packages name an option as `inputWidth`; here it is `--input-width`. Quoted values stay. */
function withFlags(message: string): string {
  const names = new Set(catalogue.flatMap((entry) => entry.options.map(({ name }) => name)));
  return message.replace(/"[^"]*"|(?<![\w/.-])[a-z]\w*[A-Z]\w*\b(?![/.]\w)/g, (word) =>
    names.has(word) ? flagOf(word) : word,
  );
}

/** Errors are told apart by name: a user's module may bring its own copy of the classes. */
function explain(error: unknown): { status: number; message?: string } {
  if (error instanceof CommanderError) return { status: error.exitCode === 0 ? 0 : 2 };
  if (!(error instanceof Error)) return { status: 1, message: String(error) };
  const { name, message, stack } = error;
  // One with a cause is from the user's module, where options keep their own names.
  if (name === "UsageError")
    return { status: 2, message: error.cause ? message : withFlags(message) };
  if (name === "MissingToolError") return { status: 3, message };
  if ("syscall" in error) return { status: 2, message };
  // Any other kind, such as a TypeError, is a bug, and its stack helps to find it.
  return { status: 1, message: name === "Error" ? message : stack };
}

/** Runs one command line and resolves to its exit status. */
export async function runCli(args: readonly string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    const { status, message } = explain(error);
    if (message) tell(`error: ${message}`);
    return status;
  }
}
