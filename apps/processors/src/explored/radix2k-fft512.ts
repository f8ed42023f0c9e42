import {
  analyzeRadix2k,
  optimizeRadix2k,
  radix2kFormats,
  type Radix2kDesign,
} from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { cordicRotator } from "@fftsmith/cordic-unrolled";
import { checkInteger, INTERFACES, ORDERS, UsageError, type FftOptions } from "@fftsmith/core";
import { mdcFft } from "@fftsmith/fft-mdc";
import { pairedRadix2k } from "@fftsmith/fft-plan";
import { sdfFft } from "@fftsmith/fft-sdf";
import type { Built, Choices, Entry, Options } from "../entry.js";

type Choice = Pick<Radix2kDesign, "groups" | "widths">;

const [SIZE, INPUT_WIDTH, OUTPUT_WIDTH] = [512, 12, 16];
const PUBLISHED: Choice = { groups: [4, 2, 1, 1, 1], widths: [13, 13, 14, 15, 15, 16, 16, 16, 16] };

function numbers(option: string, value: unknown): number[] {
  if (/^\d+(,\s*\d+)*$/.test(String(value))) return String(value).split(",").map(Number);
  throw new UsageError(`${option} must be whole numbers with commas between, got "${value}"`);
}

function choose(options: Options, setting: Omit<Radix2kDesign, keyof Choice>): Choice {
  const groups = options.groups === undefined ? undefined : numbers("groups", options.groups);
  if (options.sqnr === undefined) {
    return {
      groups: groups ?? PUBLISHED.groups,
      widths: numbers("widths", options.widths ?? PUBLISHED.widths),
    };
  }
  if (options.widths !== undefined)
    throw new UsageError("sqnr chooses the widths; give one of the two");
  const goal = { sqnrDb: Number(options.sqnr) };
  return optimizeRadix2k({
    ...setting,
    size: SIZE,
    outputWidth: OUTPUT_WIDTH,
    groups,
    goal,
    method: "exhaustive",
  });
}

function build(options: Options, choices?: Choices): Built {
  const steps =
    options.cordicSteps === undefined
      ? undefined
      : checkInteger("cordicSteps", options.cordicSteps, 4, 24);
  const architecture = options.architecture as "sdf" | "mdc";
  const setting = {
    inputWidth: INPUT_WIDTH,
    twiddleWidth: Number(options.twiddleWidth),
    architecture,
    cordicSteps: steps,
  };
  const { groups, widths } = choices
    ? {
        groups: numbers("choices.groups", choices.groups),
        widths: numbers("choices.widths", choices.widths),
      }
    : choose(options, setting);
  const design = { ...setting, groups, widths };
  const { sqnrDb } = analyzeRadix2k(design);
  if (2 ** widths.length !== SIZE)
    throw new UsageError(`groups must add up to 9, got ${groups.join()}`);

  const block = (architecture === "mdc" ? mdcFft : sdfFft)({
    ...(options as Pick<FftOptions, "order" | "interface" | "twiddleWidth">),
    name: String(options.name ?? "radix2k_fft512"),
    inputWidth: INPUT_WIDTH,
    plan: pairedRadix2k(groups),
    stages: radix2kFormats(design),
    rotator: steps ? cordicRotator({ steps }) : multiplierRotator({ table: "octant" }),
  });
  const facts = {
    ...block.facts,
    "Word lengths": `${widths.join(", ")}; a turned sample can saturate, with a flag`,
    "Predicted SQNR": `${sqnrDb.toFixed(1)} dB on full-range noise, input quantisation included`,
  };
  return { block: { ...block, facts }, choices: { groups: [...groups], widths: [...widths] } };
}

export const radix2kFft512: Entry = {
  name: "radix2k-fft512",
  kind: "fft",
  summary: "512 points, 12 to 16 bits, with radix and word lengths chosen together (Wang et al.)",
  options: [
    {
      name: "groups",
      type: "text",
      summary: `stages in each group; ${PUBLISHED.groups.join()} by default`,
    },
    {
      name: "widths",
      type: "text",
      summary: `bits at each stage; ${PUBLISHED.widths.join()} by default`,
    },
    {
      name: "sqnr",
      type: "number",
      summary: "search for the least memory that gives this many decibels",
    },
    {
      name: "architecture",
      type: "text",
      default: "sdf",
      choices: ["sdf", "mdc"],
      summary: "one path, or two",
    },
    { name: "twiddleWidth", type: "integer", default: 16, summary: "good bits in each rotation" },
    {
      name: "cordicSteps",
      type: "integer",
      summary: "CORDIC rotators of this many steps, in place of multipliers",
    },
    {
      name: "order",
      type: "text",
      default: "bit-reversed",
      choices: ORDERS,
      summary: "the order of the output bins",
    },
    {
      name: "interface",
      type: "text",
      default: "axis",
      choices: INTERFACES,
      summary: "AXI4-Stream or the fewest ports",
    },
  ],
  build,
};
