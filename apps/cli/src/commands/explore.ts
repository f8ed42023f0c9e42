import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { INTERFACES, ORDERS, ROUNDINGS, TARGETS, type FftBlock, type Target } from "@fftsmith/core";
import {
  designArguments,
  explore,
  type Candidate,
  type Exploration,
  type ExploreRequest,
} from "@fftsmith/processors";
import { plotSvg } from "@fftsmith/signal-io";
import { synthesize } from "@fftsmith/synth";
import { Command, Option } from "commander";
import { writeDesign } from "../design-folder.js";
import { atLeast, integer, positive } from "../flags.js";
import { checkOutputs, writeWhole } from "../outputs.js";
import {
  addSignalFlags,
  readSignal,
  refuseSignalFlags,
  SIGNAL_SUMMARY,
  type SignalFlags,
} from "../signal.js";
import { report, table, tell } from "../terminal.js";

interface Flags extends SignalFlags, Omit<ExploreRequest, "sqnrDb" | "signal" | "synthesize"> {
  readonly size: number;
  readonly inputWidth: number;
  readonly target: Target;
  readonly sqnr: number;
  readonly signal?: string;
  readonly synth?: boolean;
  readonly output?: string;
  readonly plot?: string;
  readonly json?: boolean;
}

const PLOT_NAME = "explore.svg";
const PLOT_TITLE = "Designs that nothing beats on both cost and SQNR";

const logicName = (target: Target): string => (target === "asic" ? "gates" : "LUTs");

/** What sets a design apart, in few words. */
function outline({ options }: Candidate): string {
  const { architecture, lanes, plan, stages, rotators, twiddleWidth } = options;
  const parts =
    architecture === "memory"
      ? [
          `${options.butterflies} x radix ${options.radix}`,
          options.doubleBuffer && "two buffers",
          `${options.guardBits} guard bits`,
          options.rotator,
        ]
      : [lanes && `${lanes} lanes`, `plan ${plan}`, `stages ${stages}`, rotators];
  return [architecture, ...parts, `${twiddleWidth}-bit twiddles`].filter(Boolean).join("; ");
}

function frontLines({ front, best }: Exploration, target: Target): string[] {
  const guess = (value: string | number, known: boolean): string => `${known ? "" : "~"}${value}`;
  const rows = front.map((each) => [
    each === best ? "*" : "",
    guess(each.sqnrDb.toFixed(1), each.measured),
    guess(Math.round(each.cost), each.synthesized),
    guess(each.logic, each.synthesized),
    each.dsp,
    each.memoryBits,
    each.outputWidth,
    outline(each),
  ]);
  const headings = [
    "",
    "SQNR dB",
    "cost",
    logicName(target),
    "DSP",
    "memory bits",
    "bits out",
    "design",
  ];
  return [
    ...table([headings, ...rows]),
    "",
    `~ is an estimate. Cost adds DSP blocks and memory to the ${logicName(target)}.`,
  ];
}

function draw({ front, best }: Exploration, { size, target, sqnr }: Flags): string {
  const point = ({ sqnrDb, cost }: Candidate) => ({ x: Math.min(sqnrDb, sqnr + 40), y: cost });
  const label = (each: Candidate): string =>
    each === best ? `chosen: ${each.logic} ${logicName(target)}, ${each.dsp} DSP` : "";
  return plotSvg({
    title: `${PLOT_TITLE}: ${size} points, ${target}, ${sqnr} dB asked`,
    xLabel: "SQNR, dB",
    yLabel: `cost, in ${logicName(target)}`,
    line: front.map(point),
    marks: [best, ...front.filter((each) => each !== best)].map((each) => ({
      ...point(each),
      label: label(each),
    })),
  });
}

/** Where the plot goes in the design's folder, unless a file of the user's is there. */
function plotIn(folder: string): string | undefined {
  const path = join(folder, PLOT_NAME);
  if (!existsSync(path) || readFileSync(path, "utf8").includes(PLOT_TITLE)) return path;
  tell(`${path} was not written by fftsmith, so it stays; use --plot to draw elsewhere`);
  return undefined;
}

async function requestOf(flags: Flags, command: Command): Promise<ExploreRequest> {
  const { size, inputWidth, target, maxDsp } = flags;
  if (flags.signal === undefined) refuseSignalFlags(command);
  const input =
    flags.signal === undefined
      ? undefined
      : await readSignal(flags.signal, flags, { frameLength: size, inputWidth });
  const count = async (block: FftBlock) => {
    const { luts, gates, dsp } = await synthesize(block, {
      target,
      dsp: maxDsp !== 0,
      onProgress: tell,
    });
    tell(`  ${Math.round(gates ?? luts)} ${logicName(target)}, ${dsp} DSP: ${block.summary}`);
    return { logic: Math.round(gates ?? luts), dsp };
  };
  return {
    ...flags,
    sqnrDb: flags.sqnr,
    signal: input && { [Symbol.asyncIterator]: input.frames },
    synthesize: flags.synth ? count : undefined,
    onProgress: tell,
  };
}

async function run(flags: Flags, command: Command): Promise<void> {
  checkOutputs([{ flag: "--plot", path: flags.plot, extensions: [".svg"] }], flags.signal);
  const result = await explore(await requestOf(flags, command));
  const { best, design, unmet, front } = result;
  const folder = unmet ? undefined : flags.output;
  const written = folder === undefined ? [] : writeDesign(design, folder);
  const plot = flags.plot ?? (folder && plotIn(folder));
  if (plot) writeWhole(plot, draw(result, flags));

  const rebuild = `fftsmith generate ${designArguments(design)}`;
  const { frameCycles, gain } = design.block as FftBlock;
  const accuracy = best.sqnrDb === Infinity ? "no error" : `${best.sqnrDb.toFixed(2)} dB`;
  const facts = `${accuracy} measured, ${frameCycles} clocks a frame, gain 2^${Math.log2(gain)}`;
  report(
    flags.json,
    {
      met: !unmet,
      unmet,
      best: { ...best, frameCycles, gain, command: rebuild },
      front,
      folder,
      written,
      plot,
    },
    [
      ...frontLines(result, flags.target),
      "",
      `* ${unmet ? "Closest" : "Cheapest that meets the request"}: ${facts}`,
      `  ${rebuild}`,
      ...(folder ? [`Generated into ${folder}`] : []),
      ...(plot ? [`Plot: ${plot}`] : []),
    ],
  );
  if (unmet)
    throw new Error(`no design meets the request, and none was generated; ${unmet.reason}`);
}

export function exploreCommand(): Command {
  const choice = (flag: string, summary: string, choices: readonly string[]): Option =>
    new Option(flag, summary).choices(choices).default(choices[0]);
  const command = new Command("explore")
    .description("find the cheapest FFT that meets an SQNR and a rate")
    .requiredOption("--sqnr <decibels>", "on half-scale noise, or on --signal", positive)
    .option("--size <points>", "a power of two", integer, 1024)
    .option("--input-width <bits>", "bits in each input part, 4 to 34", integer, 16)
    .addOption(
      new Option("--lanes <count>", "samples a clock; 1 by default")
        .argParser(integer)
        .conflicts("clocksPerFrame"),
    )
    .option("--clocks-per-frame <count>", "the most that a frame may take", atLeast(1))
    .addOption(choice("--target <family>", "the fabric whose cost counts", TARGETS))
    .option("--max-dsp <count>", "the most DSP blocks to use", atLeast(0))
    .option("--signal <file>", SIGNAL_SUMMARY)
    .option("--synth", "synthesize the finalists, and choose by their real counts")
    .option("-o, --output <folder>", `generate the chosen design there, with ${PLOT_NAME}`)
    .option("--plot <file.svg>", "draw the designs")
    .addOption(choice("--order <order>", "the order of the output bins", ORDERS))
    .addOption(choice("--interface <kind>", "AXI4-Stream or the fewest ports", INTERFACES))
    .addOption(choice("--rounding <mode>", "how low bits are dropped", ROUNDINGS))
    .option("--plan <plan>", "search pipelines of this plan alone")
    .option("--constant-width", "search only pipelines whose words are all equally wide")
    .addHelpText(
      "after",
      "\nExample:\n  fftsmith explore --size 1024 --input-width 16 --sqnr 60 -o fft1024",
    )
    .action(run);
  return addSignalFlags(command);
}
