import { isFftBlock, UsageError, type Block } from "@fftsmith/core";
import type { Command } from "commander";
import { describeBlock } from "../describe.js";
import { DesignCommand } from "../design-command.js";
import { atLeast, settingsFlag } from "../flags.js";
import { checkOutputs } from "../outputs.js";
import { runFft } from "../run/fft.js";
import type { RunFlags, RunResult } from "../run/job.js";
import { runProcessor } from "../run/processor.js";
import { addSignalFlags, describeSignal, SIGNAL_SUMMARY } from "../signal.js";
import { interruptibly, report, tell } from "../terminal.js";

const EXAMPLES = `
Examples:
  fftsmith run fft --size 2048 speech.wav -o spectra.csv --plot spectrum.svg
  fftsmith run fft256/design.json capture.cu8 --sample-rate 2e6 --start 1000 --frames 1`;

function runBlock(block: Block, path: string, flags: RunFlags): Promise<RunResult> {
  if (block.processor) return runProcessor(block.name, block.processor, path, flags);
  if (isFftBlock(block)) return runFft(block, path, flags);
  throw new UsageError(
    `${block.name} does not process a signal; "fftsmith verify" runs it on its own vectors`,
  );
}

async function run(
  _: string,
  path: string,
  flags: RunFlags,
  command: DesignCommand,
): Promise<void> {
  const outputs = [
    { flag: "--output", path: flags.output, extensions: [".csv", ".npy"] },
    { flag: "--mean-power", path: flags.meanPower, extensions: [".csv", ".npy"] },
    { flag: "--plot", path: flags.plot, extensions: [".svg"] },
  ];
  checkOutputs(outputs, path);
  const { block } = command.buildDesign();
  const { input, fields, lines } = await interruptibly(() => runBlock(block, path, flags));
  const written = outputs.flatMap((output) => output.path ?? []);
  report(
    flags.json,
    { ...describeBlock(block), signal: describeSignal(input), ...fields, written },
    lines,
  );
  if (written.length) tell(`Wrote ${written.join(", ")}`);
}

export function runCommand(): Command {
  return addSignalFlags(
    new DesignCommand("run")
      .description("run a design's bit-exact model on a signal file; report peaks and accuracy")
      .argument("<signal>", SIGNAL_SUMMARY)
      .option("-o, --output <file>", "every output in natural bin order, as .csv or .npy")
      .option("--plot <file>", "the mean spectrum as .svg")
      .option("--mean-power <file>", "each bin's power, averaged over the frames, as .csv or .npy")
      .option("--peaks <count>", "how many of the strongest bins to list", atLeast(0), 5)
      .addOption(settingsFlag())
      .addHelpText("after", EXAMPLES)
      .action(run),
  );
}
