import { TARGETS, type Target } from "@fftsmith/core";
import { formatReport, ICE40_DEVICES, synthesize, type Ice40Device } from "@fftsmith/synth";
import { Option, type Command } from "commander";
import { DesignCommand } from "../design-command.js";
import { atLeast } from "../flags.js";
import { report, tell } from "../terminal.js";

interface Flags {
  readonly target?: Target;
  readonly dsp: boolean;
  readonly timing: boolean;
  readonly device?: Ice40Device;
  readonly liberty?: string;
  readonly cache: boolean;
  readonly levels: number;
  readonly json?: boolean;
}

async function synth(_: string, flags: Flags, command: DesignCommand): Promise<void> {
  // A stored design is measured as it is, not chosen again for another target.
  const { block, options } = command.buildDesign(command.source.stored ? ["target", "dsp"] : []);
  const target = flags.target ?? TARGETS.find((name) => name === options.target) ?? "xc7";
  const result = await synthesize(block, {
    target,
    dsp: flags.dsp && options.dsp !== false,
    timing: flags.timing && (target === "ice40" || target === "asic"),
    device: flags.device,
    liberty: flags.liberty,
    cache: flags.cache && undefined,
    onProgress: tell,
  });
  report(flags.json, result, [formatReport(result, flags.levels)]);
}

export function synthCommand(): Command {
  return new DesignCommand("synth")
    .description("synthesize a design; report its area, and its clock rate for ice40 and asic")
    .addOption(
      new Option("--target <family>", "by default the design's own, or xc7").choices(TARGETS),
    )
    .option("--no-dsp", "keep multipliers out of DSP blocks")
    .option("--no-timing", "area only: no place and route, and no timing analysis")
    .addOption(new Option("--device <part>", "for ice40; hx8k by default").choices(ICE40_DEVICES))
    .option("--liberty <file>", "for asic: the cell library; OSU 0.18 um by default")
    .option("--no-cache", "run the tools even if this Verilog was synthesized before")
    .option("--levels <count>", "levels of instances to list", atLeast(0), 2)
    .addHelpText("after", "\nExample:\n  fftsmith synth fft --size 64 --no-dsp --target ice40")
    .action(synth);
}
