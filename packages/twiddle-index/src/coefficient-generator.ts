import {
  ModuleBuilder,
  checkInteger,
  operatorBlock,
  range,
  type Hardware,
  type OperatorBlock,
} from "@fftsmith/core";
import { stageRotation, type Plan } from "@fftsmith/fft-plan";
import { twiddleTable } from "@fftsmith/twiddle-rom";
import { twiddleIndex, type TwiddleIndex } from "./twiddle-index.js";

export interface CoefficientGeneratorOptions {
  readonly plan: Plan;
  /** The stage that the rotator follows; its resolution must be 16 or more. */
  readonly stage: number;
  /** Bits in each part; +1 is clamped. */
  readonly twiddleWidth: number;
  /** `twiddleIndex` by default. */
  readonly indexGenerator?: (plan: Plan, stage: number) => TwiddleIndex;
  readonly name?: string;
}

/** Ports: `clk, ce, position, w_re, w_im`. */
export interface CoefficientGenerator extends OperatorBlock {
  readonly hardware: Hardware;
}

/** A sample's twiddle factor from its position: an index generator and N/8 + 1 words. */
export function coefficientGenerator(options: CoefficientGeneratorOptions): CoefficientGenerator {
  const { plan, stage, indexGenerator = twiddleIndex } = options;
  const width = checkInteger("twiddleWidth", options.twiddleWidth, 4, 53);
  const { resolution, sequence } = stageRotation(plan, stage);
  const index = indexGenerator(plan, stage);
  const table = twiddleTable({
    ...{ resolution, fractionBits: width - 1 },
    ...{ format: "clamped", layout: "octant", registers: 1 },
  });
  const latencyCycles = index.latencyCycles + table.latencyCycles;
  const summary = `the factor W${resolution} after stage ${stage} of plan ${plan.name}`;

  const name = "fs_coefficient_generator";
  const m = new ModuleBuilder(
    name,
    `${name}: ${summary}.\n\nLatency: ${latencyCycles} enabled clocks`,
  );
  const clock = { clk: m.input("clk"), ce: m.input("ce") };
  const position = m.input("position", plan.log2Size);
  const [w_re, w_im] = ["w_re", "w_im"].map((part) => m.output(part, width, { signed: true }));
  const exponent = m.wire("exponent", index.width);
  m.instance(index.hardware, "index", { ...clock, position, exponent });
  m.instance(table.hardware, "twiddles", { ...clock, exponent, w_re, w_im });

  const hardware = { module: m.build() };
  const block = operatorBlock({
    name: options.name ?? "coefficients",
    summary,
    latencyCycles,
    structure: table.structure,
    hardware,
    inputs: [{ name: position, width: plan.log2Size }],
    outputs: [w_re, w_im].map((part) => ({ name: part, width, signed: true })),
    stimulus: () => range(plan.size).map((at) => ({ position: BigInt(at) })),
    model(row) {
      const at = sequence[Number(row.position)];
      return { w_re: BigInt(table.values.re[at]), w_im: BigInt(table.values.im[at]) };
    },
  });
  return { ...block, hardware };
}
