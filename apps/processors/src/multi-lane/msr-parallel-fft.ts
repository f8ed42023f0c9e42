import { msrRotator, type MsrCoefficient } from "@fftsmith/cordic-msr";
import {
  UsageError,
  checkInteger,
  checkPowerOfTwo,
  range,
  type FftBlock,
  type FftCore,
  type FftOptions,
  type RotatorFactory,
} from "@fftsmith/core";
import { MAX_LANES } from "@fftsmith/fft-mdc";
import {
  allocateAdders,
  fftError,
  parallelCore,
  sizeSharedRotator,
  twiddleSites,
} from "@fftsmith/fft-parallel";
import { parsePlan } from "@fftsmith/fft-plan";
import { sdfCore } from "@fftsmith/fft-sdf";
import { fftBlock } from "@fftsmith/stream";
import type { Entry } from "../entry.js";
import { msrCandidate, msrCoefficientSearch, msrSearch } from "./msr-search.js";
import { optionsOfFft } from "./options.js";

/** With the sign; enough for parts of unit variance. */
const INTEGER_BITS = 4;
const DEFAULT_SQNR_DB = 50;
const BUDGET_FRACTION_BITS = 12;

export interface MsrFftOptions extends Pick<
  FftOptions,
  "name" | "rounding" | "order" | "direction" | "interface"
> {
  readonly size: number;
  readonly sqnr?: number;
  readonly adders?: number;
  readonly fractionBits?: number;
  readonly maxAdders?: number;
  readonly shared?: boolean;
  readonly coefficientsOnly?: boolean;
}

/** What the optimisers settle on, as `design.json` keeps it. */
export type MsrPlan = {
  readonly fractionBits: number;
  readonly coefficients: readonly MsrCoefficient[];
  /** For each of `twiddleSites`, the index of its coefficient. */
  readonly sites: readonly number[];
};

/** Runs the optimiser that the options ask for. */
export function planMsrFft(options: MsrFftOptions): MsrPlan {
  const { size, adders, maxAdders, rounding = "even" } = options;
  if (adders !== undefined && (options.sqnr !== undefined || options.shared)) {
    throw new UsageError("adders is a budget in place of sqnr, for rotators that are not shared");
  }
  if (options.coefficientsOnly && adders === undefined) {
    throw new UsageError("coefficientsOnly needs a budget of adders");
  }
  const search = options.coefficientsOnly ? msrCoefficientSearch() : msrSearch(rounding);
  const common = { size, rounding, maxAdders, fractionBits: options.fractionBits, search };
  const target = { ...common, sqnrDb: options.sqnr ?? DEFAULT_SQNR_DB };
  const { fractionBits, rotators } =
    adders !== undefined
      ? allocateAdders({
          ...common,
          adders,
          fractionBits: options.fractionBits ?? BUDGET_FRACTION_BITS,
        })
      : (options.shared ? sizeSharedRotator : allocateAdders)(target);
  const distinct = [...new Set(rotators)];
  return {
    fractionBits,
    coefficients: distinct.map(({ coefficient }) => coefficient),
    sites: rotators.map((rotator) => distinct.indexOf(rotator)),
  };
}

/** The radix-2 decimation-in-time FFT of Park and Yu, which halves both inputs of every butterfly. */
export function msrFft(
  options: MsrFftOptions,
  { fractionBits, coefficients, sites }: MsrPlan,
): FftBlock {
  const { size, rounding = "even", name = `msr_fft${size}` } = options;
  const log2Size = Math.log2(size);
  const places = twiddleSites(size).map((site, index) => ({
    ...site,
    coefficient: coefficients?.[sites?.[index]],
  }));
  if (!places.every(({ coefficient }) => coefficient)) {
    throw new UsageError(`choices must give a coefficient for each of ${places.length} sites`);
  }
  const rotator = (
    coefficient: (exponent: number, resolution: number) => MsrCoefficient,
  ): RotatorFactory =>
    msrRotator({ coefficient, guardBits: 0, cut: rounding === "truncate" ? "floor" : "nearest" });
  const flow = {
    ...options,
    plan: parsePlan("radix-2-dit", log2Size),
    inputWidth: INTEGER_BITS + checkInteger("fractionBits", fractionBits, 1, 24),
    scaling: "scaled" as const,
    stages: range(log2Size).map(() => ({ inputShift: 1, shift: 0 })),
  };
  let core: FftCore;
  if (options.shared) {
    const table = new Map(places.map(({ exponent, coefficient }) => [exponent, coefficient]));
    core = sdfCore({
      ...flow,
      rotator: rotator((e, resolution) => table.get((e * size) / resolution)!),
    });
  } else {
    const own = new Map(
      places.map(({ stage, position, coefficient }) => [stage * size + position, coefficient]),
    );
    core = parallelCore({
      ...flow,
      rotator: (stage, position) => rotator(() => own.get(stage * size + position)!),
    });
  }

  const candidates = places.map(({ coefficient }) =>
    msrCandidate(coefficient, fractionBits, rounding),
  );
  let next = 0;
  const { sqnrDb, frobeniusDb } = fftError(
    { size, fractionBits, rounding },
    () => candidates[next++],
  );
  const adders = candidates.map((candidate) => candidate.adders);
  const counts = options.shared
    ? { sharedRotatorAdders: Math.max(0, ...adders) }
    : { rotatorAdders: adders.reduce((sum, count) => sum + count, 0) };
  const facts = {
    ...core.facts,
    Format: `${fractionBits} fraction bits`,
    "Matrix error": `${frobeniusDb.toFixed(1)} dB, the squared Frobenius norm at gain 1/N`,
    "Predicted SQNR":
      `${sqnrDb.toFixed(2)} dB for white input whose parts have a deviation of 2^${fractionBits} LSB` +
      (rounding === "truncate" ? ", once each bin's mean error is taken away" : ""),
  };
  return fftBlock(
    { ...core, facts, structure: { ...core.structure, ...counts } },
    { ...options, name },
  );
}

export const msrParallelFftEntry: Entry = {
  name: "msr-parallel-fft",
  kind: "fft",
  summary:
    "Park and Yu's multiplierless parallel FFT, with adders shared out for an SQNR or a budget",
  options: [
    ...optionsOfFft({ size: 16, order: undefined, direction: undefined, interface: undefined }),
    {
      name: "sqnr",
      type: "number",
      summary: `the target in dB, for noise at 1/8 of full scale; ${DEFAULT_SQNR_DB} without a budget`,
    },
    {
      name: "adders",
      type: "integer",
      summary: "a budget for all rotators together, in place of a target",
    },
    {
      name: "coefficientsOnly",
      type: "boolean",
      default: false,
      summary: "spend the budget with no regard to round-off",
    },
    {
      name: "maxAdders",
      type: "integer",
      summary: "the most adders in one rotator; 12 by default",
    },
    {
      name: "fractionBits",
      type: "integer",
      summary: `words have ${INTEGER_BITS} bits more; the fewest that reach the target, or ${BUDGET_FRACTION_BITS} with a budget`,
    },
    {
      name: "rounding",
      type: "text",
      default: "even",
      choices: ["even", "truncate"],
      summary: "truncate is the paper's: smaller, but with a bias that the target leaves out",
    },
    {
      name: "shared",
      type: "boolean",
      default: false,
      summary: "a sample a clock, through one rotator a stage for all its twiddles",
    },
  ],
  build(given, choices) {
    const options = given as unknown as MsrFftOptions;
    checkPowerOfTwo("size", options.size, 8, options.shared ? 4096 : MAX_LANES);
    const plan = (choices as MsrPlan | undefined) ?? planMsrFft(options);
    return { block: msrFft(options, plan), choices: plan };
  },
};
