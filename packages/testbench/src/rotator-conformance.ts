import {
  measureRotator,
  range,
  rotatorBlock,
  rotatorRequest,
  rotatorSamples,
  type Rotator,
  type RotatorAccuracy,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { assertMatchesModel } from "./simulate.js";
import { assertLintClean } from "./simulators.js";

/** The requests of `checkRotator`: the usual, the smallest, the widest and two odd ones. */
export const CONFORMANCE_REQUESTS: readonly Partial<RotatorRequest>[] = [
  { resolution: 256 },
  { resolution: 8, inputWidth: 4, outputWidth: 6, twiddleWidth: 8, rounding: "half-up" },
  { resolution: 64, exponents: range(48), inputWidth: 52, twiddleWidth: 18 },
  {
    resolution: 32,
    exponents: [0, 3, 8, 13, 21, 30],
    inputWidth: 13,
    inputBound: 3900,
    shift: -2,
    outputWidth: 15,
    twiddleWidth: 11,
    rounding: "truncate",
  },
  { resolution: 128, exponents: range(64), inputWidth: 19, shift: 3, twiddleWidth: 14 },
];

export interface ConformanceOptions {
  /** Completed by `rotatorRequest`; `CONFORMANCE_REQUESTS` by default. */
  readonly requests?: readonly Partial<RotatorRequest>[];
  /** Whether a reasoned refusal of some requests passes. By default it does not. */
  readonly mayRefuse?: boolean;
  /**
   * How many times looser than an ideal multiplier's the stated error bound may be, at full
   * scale; 8 by default. `Infinity` suits a preset that ignores `twiddleWidth`.
   */
  readonly slack?: number;
  /** Whether a gain other than 1 passes. By default it does not. */
  readonly rawGain?: boolean;
  /** Samples simulated for each request; by default 3 for each exponent, from 128 to 1024. The model gets at least 1024. */
  readonly samples?: number;
  readonly seed?: number;
}

/** What became of one request. */
export type ConformanceResult =
  | { readonly request: RotatorRequest; readonly refused: string }
  | {
      readonly request: RotatorRequest;
      readonly rotator: Rotator;
      readonly accuracy: RotatorAccuracy;
    };

function demand(holds: boolean, complaint: string): void {
  if (!holds) throw new Error(complaint);
}

function checkPromises(rotator: Rotator, options: ConformanceOptions): void {
  const { request, error, gain, latencyCycles, leadCycles } = rotator;
  demand(gain === 1 || options.rawGain === true, `gain must be 1, got ${gain}`);
  demand(
    [latencyCycles, leadCycles].every((cycles) => Number.isInteger(cycles) && cycles >= 0),
    `latency and lead must be whole numbers of clocks, got ${latencyCycles} and ${leadCycles}`,
  );
  const fullScale = (request.inputBound * gain) / 2 ** request.shift;
  const stated = error.absolute + error.relative * fullScale;
  const rounding = request.rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2;
  const ideal = rounding + Math.SQRT1_2 * 2 ** (1 - request.twiddleWidth) * fullScale;
  demand(
    stated <= (options.slack ?? 8) * ideal,
    `the stated bound, ${stated} LSB at full scale, is far from a multiplier's ${ideal}`,
  );
}

function checkModel(rotator: Rotator, seed: number): RotatorAccuracy {
  const { request } = rotator;
  const count = Math.min(8192, Math.max(1024, 2 * request.exponents.length));
  const samples = rotatorSamples(request, count, seed);
  const [re, im] = [samples.re.slice(), samples.im.slice()];
  rotator.rotate(re, im, samples.exponents);
  const limit = 2 ** (request.outputWidth - 1);
  for (const part of [...re, ...im]) {
    demand(
      Number.isInteger(part) && !Object.is(part, -0) && part >= -limit && part < limit,
      `the model gave ${Object.is(part, -0) ? "-0" : part}, not a ${request.outputWidth}-bit integer`,
    );
  }
  const accuracy = measureRotator(rotator, samples);
  demand(
    accuracy.shareOfBound <= 1,
    `the model's error is ${accuracy.shareOfBound} times the stated bound`,
  );
  return accuracy;
}

async function checkRequest(
  factory: RotatorFactory,
  request: RotatorRequest,
  options: ConformanceOptions,
): Promise<ConformanceResult> {
  const { seed = 1, samples = Math.min(1024, Math.max(128, 3 * request.exponents.length)) } =
    options;
  const rotator = factory.build(request);
  if ("refused" in rotator) {
    demand(options.mayRefuse === true, `refused: ${rotator.refused}`);
    demand(rotator.refused.trim() !== "", "a refusal must give its reason");
    return { request, refused: rotator.refused };
  }
  checkPromises(rotator, options);
  const accuracy = checkModel(rotator, seed);
  const block = rotatorBlock(rotator, { samples });
  await assertLintClean(block);
  await assertMatchesModel(block, { seed, gaps: 0.25 });
  return { request, rotator, accuracy };
}

/**
 * The conformance suite of the rotator contract; throws at the first breach. For each request:
 * unit gain; an error bound near a multiplier's; the model within that bound, full scale included;
 * clean lint; and Verilog equal to the model at the stated lead and latency, under random `ce`.
 */
export async function checkRotator(
  factory: RotatorFactory,
  options: ConformanceOptions = {},
): Promise<ConformanceResult[]> {
  const results: ConformanceResult[] = [];
  for (const request of (options.requests ?? CONFORMANCE_REQUESTS).map((r) => rotatorRequest(r))) {
    try {
      results.push(await checkRequest(factory, request, options));
    } catch (cause) {
      const shown = JSON.stringify({ ...request, exponents: `${request.exponents.length} values` });
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`rotator ${factory.name} fails on ${shown}: ${reason}`, { cause });
    }
  }
  demand(
    results.some((result) => "rotator" in result),
    `rotator ${factory.name} built none of the requests`,
  );
  return results;
}
