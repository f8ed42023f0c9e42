import { delayed } from "@fftsmith/cordic-common";
import {
  signedDigitStep,
  signedDigitStepModule,
  type DigitVector,
} from "@fftsmith/cordic-redundant";
import {
  checkInteger,
  literal,
  ModuleBuilder,
  operatorBlock,
  range,
  roundShift,
  seededRandom,
  slice,
  type OperatorBlock,
  type Random,
  type VerilogModule,
} from "@fftsmith/core";
import { digitsValue } from "@fftsmith/redundant";
import { rounder } from "@fftsmith/rtl-lib";
import { inverseGain } from "./gain.js";
import {
  ANGLE_GUARD,
  octantRadians,
  sinCosDirections,
  sinCosPlan,
  type SinCosPlan,
} from "./sincos-plan.js";

export interface PredictingSinCosOptions {
  readonly name?: string;
  /** Bits in cosine and sine, where 1 is `2^(outputWidth - 2)`; 16 by default. */
  readonly outputWidth?: number;
  /** Bits in the phase, which counts turns; `outputWidth + 1` by default. */
  readonly phaseWidth?: number;
  /** How much finer than the output the angle is resolved; 3 by default, for errors under 1 LSB. */
  readonly extraBits?: number;
  /** Digits of x and y below that; 5 by default. */
  readonly guardDigits?: number;
}

/** The thesis's worked case: an angle of 24 fraction bits, 29 rotations, and errors up to 4 LSB. */
export const BAMBORIA_PREDICTING: PredictingSinCosOptions = { outputWidth: 26, extraBits: 0 };

interface Layout {
  readonly plan: SinCosPlan;
  readonly phaseWidth: number;
  readonly outputWidth: number;
  /** Digits in x and y. */
  readonly width: number;
  /** The x that the rotations start from: one over their gain. */
  readonly start: bigint;
}

/** Declares `radians_q`, two clocks after the phase. */
function wireRadians(top: ModuleBuilder, { plan, phaseWidth }: Layout): void {
  const fractionBits = phaseWidth - 3;
  const low = `{1'b0, phase[${fractionBits - 1}:0]}`;
  top.comment(
    "An odd octant is mirrored. Shifts and adds turn the fraction of an octant into radians.",
  );
  const mirrored = `${literal(1n << BigInt(fractionBits), fractionBits + 1)} - ${low}`;
  top.reg("fraction_q", fractionBits + 1, {
    next: `phase[${fractionBits}] ? ${mirrored} : ${low}`,
  });
  const width = plan.bits + ANGLE_GUARD + 1;
  top.wire("aligned", width, { value: `{fraction_q, ${width - fractionBits - 1}'d0}` });
  const terms = plan.quarterPi.map(
    ({ sign, shift }) => `${sign < 0 ? "-" : "+"} (aligned >> ${shift})`,
  );
  top.wire("product", width, {
    value: [literal(2 ** (ANGLE_GUARD - 1), width), ...terms].join("\n  "),
  });
  top.reg("radians_q", plan.bits, { next: `product[${width - 2}:${ANGLE_GUARD}]` });
  top.unused("product");
}

/** For each rotation, the bit that says it is anticlockwise and the clock in which that is ready. */
function wireDirections(top: ModuleBuilder, { bits, groups }: SinCosPlan): [string, number][] {
  const width = bits - groups.length + 2;
  const signs = groups.map((_, n) => (n ? `radians_q[${bits - n}]` : "1'b1"));
  top.comment("The first directions are bits of the angle. One sum gives all the others.");
  const low = `{{2{~radians_q[${width - 2}]}}, radians_q[${width - 3}:0]}`;
  const shortfalls = groups.slice(0, -1).map(({ shortfall }, n) => {
    return `(${signs[n]} ? ${literal(shortfall, width)} : ${literal(-shortfall, width)})`;
  });
  top.reg("rest_q", width, { next: [low, ...shortfalls].join("\n  + ") });
  return [
    ...groups.flatMap(({ shifts }, n) => shifts.map((): [string, number] => [signs[n], 0])),
    ...range(width).map((n): [string, number] => [`${n ? "" : "~"}rest_q[${width - 1 - n}]`, 1]),
  ];
}

function sinCosModule(layout: Layout): VerilogModule {
  const { plan, phaseWidth, outputWidth, width } = layout;
  const count = plan.shifts.length;
  const top = new ModuleBuilder(
    "fs_predicting_sincos",
    `fs_predicting_sincos: ${count} signed-digit rotations, their directions known beforehand.

  cos + j sin = 2^${outputWidth - 2} * exp(2 pi j phase / 2^${phaseWidth})

Latency: ${count + 4} enabled clocks. No reset; the caller tracks validity.`,
  );
  for (const port of ["clk", "ce"]) top.input(port);
  top.input("phase", phaseWidth);
  for (const port of ["cos", "sin"]) top.output(port, outputWidth, { signed: true });
  wireRadians(top, layout);
  const directions = wireDirections(top, plan);

  top.wire("xy0", 4 * width, { value: literal(layout.start, 4 * width) });
  plan.shifts.forEach((shift, n) => {
    const [bit, ready] = directions[n];
    const forward = bit === "1'b1" ? bit : delayed(top, `forward${n}`, 1, bit, n - ready);
    top.instance({ module: signedDigitStepModule, parameters: { WIDTH: width } }, `step${n}`, {
      shift: literal(shift, 7),
      clockwise: `!${forward}`,
      xy: `xy${n}`,
      turned: top.wire(`turned${n}`, 4 * width),
    });
    top.reg(`xy${n + 1}`, 4 * width, { next: `turned${n}` });
  });

  top.comment("Back to binary, and into the phase's octant.");
  ["c", "s"].forEach((part, n) => {
    const rails = [2 * n, 2 * n + 1].map((rail) => slice(`xy${count}`, rail, width));
    const x = top.reg(`${part}_q`, width, { next: rails.join(" - ") });
    const round = rounder(width, outputWidth, width - outputWidth, "even");
    top.instance(round, `round_${part}`, { x, y: top.wire(part, outputWidth) });
  });
  delayed(top, "octant", 3, `phase[${phaseWidth - 1}:${phaseWidth - 3}]`, count + 3);
  top.wire("across", outputWidth, { value: "octant[1] ^ octant[0] ? s : c" });
  top.wire("up", outputWidth, { value: "octant[1] ^ octant[0] ? c : s" });
  top.assign(
    "cos",
    top.reg("cos_q", outputWidth, { next: "octant[2] ^ octant[1] ? -across : across" }),
  );
  top.assign("sin", top.reg("sin_q", outputWidth, { next: "octant[2] ? -up : up" }));
  return top.build();
}

function sinCosModel(
  { plan, phaseWidth, outputWidth, width, start }: Layout,
  phase: bigint,
): bigint[] {
  const fractionBits = phaseWidth - 3;
  const octant = Number(phase >> BigInt(fractionBits));
  const fraction = BigInt.asUintN(fractionBits, phase);
  const mirrored = octant & 1 ? (1n << BigInt(fractionBits)) - fraction : fraction;
  const directions = sinCosDirections(plan, octantRadians(plan, mirrored, fractionBits));
  const turned = plan.shifts.reduce<DigitVector>(
    (vector, shift, n) => signedDigitStep(vector, shift, !directions[n], width),
    [
      { plus: start, minus: 0n },
      { plus: 0n, minus: 0n },
    ],
  );
  const [c, s] = turned.map((part) => roundShift(digitsValue(part), width - outputWidth, "even"));
  return [
    [c, s],
    [s, c],
    [-s, c],
    [-c, s],
    [-c, -s],
    [-s, -c],
    [s, -c],
    [c, -s],
  ][octant];
}

/** Bamboria's sine and cosine generator, which has no angle iterations. */
export function predictingSinCos(options: PredictingSinCosOptions = {}): OperatorBlock {
  const outputWidth = checkInteger("outputWidth", options.outputWidth ?? 16, 8, 40);
  const extraBits = checkInteger("extraBits", options.extraBits ?? 3, 0, 6);
  const guardDigits = checkInteger("guardDigits", options.guardDigits ?? 5, 0, 8);
  const plan = sinCosPlan(outputWidth - 2 + extraBits);
  const phaseWidth = checkInteger(
    "phaseWidth",
    options.phaseWidth ?? outputWidth + 1,
    4,
    plan.bits + 5,
  );
  const width = plan.bits + guardDigits + 2;
  const layout = {
    plan,
    phaseWidth,
    outputWidth,
    width,
    start: inverseGain(plan.shifts, width - 2),
  };

  // In LSBs of the angle: its conversion, the rounded shortfalls, the later arctangents, the last step.
  const angleError =
    0.75 + plan.quarterPi.length / 2 ** ANGLE_GUARD + (plan.groups.length - 1) / 2 + 2.65;
  const noise = (1.2 * Math.SQRT2 * plan.shifts.length) / 2 ** guardDigits;
  const bound = 0.5 + (angleError + noise) / 2 ** extraBits;
  const phases = (random: Random, count: number): bigint[] =>
    range(count).map((n) => {
      const nearOctant = (BigInt(n & 7) << BigInt(phaseWidth - 3)) + BigInt(n >> 3) - 1n;
      return n < 24 ? BigInt.asUintN(phaseWidth, nearOctant) : random.bits(phaseWidth);
    });
  const miss = (phase: bigint): number => {
    const radians = (2 * Math.PI * Number(phase)) / 2 ** phaseWidth;
    const exact = [Math.cos(radians), Math.sin(radians)].map(
      (part) => part * 2 ** (outputWidth - 2),
    );
    return Math.max(
      ...sinCosModel(layout, phase).map((part, n) => Math.abs(Number(part) - exact[n])),
    );
  };
  return operatorBlock({
    kind: "cordic",
    name: options.name ?? "predicting_sincos",
    summary: "sine and cosine by a CORDIC with predicted directions",
    hardware: { module: sinCosModule(layout) },
    latencyCycles: plan.shifts.length + 4,
    structure: { groups: plan.groups.length, rotations: plan.shifts.length },
    facts: {
      Equation: `cos + j sin = 2^${outputWidth - 2} * exp(2 pi j phase / 2^${phaseWidth})`,
      Error: `at most ${bound.toPrecision(3)} LSB in each part`,
    },
    inputs: [{ name: "phase", width: phaseWidth }],
    outputs: ["cos", "sin"].map((name) => ({ name, width: outputWidth, signed: true })),
    model({ phase }) {
      const [cos, sin] = sinCosModel(layout, phase);
      return { cos, sin };
    },
    stimulus: (random) => phases(random, 128).map((phase) => ({ phase })),
    checks(seed) {
      const measured = Math.max(...phases(seededRandom(seed), 2048).map(miss));
      return [{ name: "worst error", measured, limit: bound, unit: "LSB" }];
    },
  });
}
