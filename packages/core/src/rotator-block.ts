import { range } from "./bits.js";
import { defineBlock, type Block, type Check, type Row } from "./block.js";
import { cornerMagnitude } from "./fixed.js";
import { seededRandom } from "./random.js";
import { rotatorPorts, type Rotator, type RotatorRequest } from "./rotator.js";
import { fixedCosSin } from "./trig.js";
import { ModuleBuilder } from "./verilog/builder.js";

/**
 * Completes a request. By default: every exponent of W1024, any 16-bit input, no shift, 18-bit
 * accuracy, ties to even, and an output with room for the corner of the input.
 */
export function rotatorRequest(parts: Partial<RotatorRequest> = {}): RotatorRequest {
  const { resolution = 1024, inputWidth = 16, shift = 0 } = parts;
  return {
    ...parts,
    resolution,
    inputWidth,
    shift,
    exponents: parts.exponents ?? range(resolution),
    inputBound: parts.inputBound ?? cornerMagnitude(inputWidth),
    outputWidth: parts.outputWidth ?? inputWidth + 1 - shift,
    twiddleWidth: parts.twiddleWidth ?? inputWidth + 2,
    rounding: parts.rounding ?? "even",
  };
}

/** Inputs of a rotator: sample n is to be turned by `exponents[n]`. */
export interface RotatorSamples {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly exponents: readonly number[];
}

/**
 * Seeded inputs that a request allows: a quarter at or near the extremes, the rest uniform.
 * Every exponent occurs if `count` allows, in random order; those next to an octant come first.
 */
export function rotatorSamples(request: RotatorRequest, count: number, seed = 1): RotatorSamples {
  const random = seededRandom(seed);
  const limit = 2 ** (request.inputWidth - 1);
  const octant = request.resolution / 8;
  const rank = (exponent: number): number =>
    random.fraction() + (Math.abs(exponent - octant * Math.round(exponent / octant)) <= 1 ? 0 : 1);
  const pool = request.exponents
    .map((exponent) => ({ exponent, rank: rank(exponent) }))
    .sort((a, b) => a.rank - b.rank);
  const extremes = [-limit, limit - 1, -limit, limit - 1, 0, 1, -1];
  const draw = (extreme: boolean): number =>
    extreme ? extremes[random.integer(0, 6)] : random.integer(-limit, limit - 1);
  const re = new Float64Array(count);
  const im = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    const [x, y] = [draw(n < count / 4), draw(n < count / 4)];
    const shrink = Math.min(1, (request.inputBound * (1 + 2 ** -50)) / Math.hypot(x, y));
    re[n] = Math.trunc(x * shrink) + 0;
    im[n] = Math.trunc(y * shrink) + 0;
  }
  return { re, im, exponents: range(count).map((n) => pool[n % pool.length].exponent) };
}

/** A rotator's model against the mathematics, at its stated gain. Errors are in output LSBs. */
export interface RotatorAccuracy {
  /** The largest distance in the complex plane. */
  readonly worstError: number;
  /** Over real and imaginary parts, pooled. */
  readonly rmsError: number;
  readonly sqnrDb: number;
  /** The largest error as a share of the stated bound: at most 1 if the bound holds. */
  readonly shareOfBound: number;
}

const REFERENCE_BITS = 80;

/** Runs the model on `samples` and compares it with the exact rotation. */
export function measureRotator(rotator: Rotator, samples: RotatorSamples): RotatorAccuracy {
  const { request, error, gain } = rotator;
  const [re, im] = [samples.re.slice(), samples.im.slice()];
  rotator.rotate(re, im, samples.exponents);
  const twiddles = new Map<number, [bigint, bigint]>();
  const scale = BigInt(Math.round(gain * 2 ** 60));
  const point = REFERENCE_BITS + 60 + request.shift;
  const miss = (output: number, exact: bigint): number =>
    Number((BigInt(output) << BigInt(point)) - exact * scale) / 2 ** point;
  let [worstError, shareOfBound, noise, signal] = [0, 0, 0, 0];
  samples.exponents.forEach((exponent, n) => {
    const twiddle =
      twiddles.get(exponent) ?? fixedCosSin(exponent, request.resolution, REFERENCE_BITS);
    twiddles.set(exponent, twiddle);
    const [[cos, sin], x, y] = [twiddle, BigInt(samples.re[n]), BigInt(samples.im[n])];
    const distance = Math.hypot(miss(re[n], x * cos + y * sin), miss(im[n], y * cos - x * sin));
    const length = (Math.hypot(samples.re[n], samples.im[n]) * gain) / 2 ** request.shift;
    const bound = error.absolute + error.relative * length;
    worstError = Math.max(worstError, distance);
    if (distance > 1e-6) shareOfBound = Math.max(shareOfBound, distance / (bound + 1e-6));
    noise += distance ** 2;
    signal += length ** 2;
  });
  const rmsError = Math.sqrt(noise / (2 * re.length));
  return { worstError, rmsError, sqnrDb: 10 * Math.log10(signal / noise), shareOfBound };
}

export interface RotatorBlockOptions extends Partial<Pick<Block, "name" | "kind">> {
  /** Samples in the block's test vectors; by default 16 for each exponent, from 256 to 2048. */
  readonly samples?: number;
}

/** A rotator alone as a design, for simulation and synthesis. Its ports are `rotatorPorts`. */
export function rotatorBlock(rotator: Rotator, options: RotatorBlockOptions = {}): Block {
  const { request, latencyCycles, leadCycles, error, gain } = rotator;
  const summary = `${rotator.name} rotator for W${request.resolution}`;
  const facts = {
    Equation: `out = gain * in * exp(-2 pi j exponent / ${request.resolution})`,
    Gain: String(Number((gain / 2 ** request.shift).toPrecision(9))),
    Error: `at most ${error.absolute.toPrecision(3)} LSB + ${error.relative.toExponential(2)} * |out|`,
    Timing: `exponent comes ${leadCycles} enabled clocks before in, and out ${latencyCycles} after in`,
  };
  const lines = Object.entries(facts).map(([heading, text]) => `${heading}: ${text}`);
  const top = new ModuleBuilder("fs_top", [`fs_top: ${summary}`, "", ...lines].join("\n"));
  const ports = rotatorPorts(request);
  top.ports(...ports);
  top.instance(rotator.hardware, "rotator", Object.fromEntries(ports.map((p) => [p.name, p.name])));

  return defineBlock<Omit<Block, "ports" | "verilog">>({
    kind: options.kind ?? "block",
    name: options.name ?? "rotator",
    summary,
    latencyCycles: leadCycles + latencyCycles,
    structure: rotator.structure,
    facts,
    module: top.build(),
    vectors(seed: number) {
      const count = options.samples ?? Math.min(2048, Math.max(256, 16 * request.exponents.length));
      const samples = rotatorSamples(request, count, seed);
      const [re, im] = [samples.re.slice(), samples.im.slice()];
      rotator.rotate(re, im, samples.exponents);
      const pair = (port: string, x: Float64Array, y: Float64Array, n: number): Row =>
        n >= 0 && n < count ? { [`${port}_re`]: BigInt(x[n]), [`${port}_im`]: BigInt(y[n]) } : {};
      const cycles = range(count + leadCycles + latencyCycles);
      return {
        protocol: "cycles",
        inputs: cycles.map((t) => ({
          ...(t < count ? { exponent: BigInt(samples.exponents[t]) } : {}),
          ...pair("in", samples.re, samples.im, t - leadCycles),
        })),
        expected: cycles.map((t) => pair("out", re, im, t - leadCycles - latencyCycles)),
      };
    },
    checks(seed: number): Check[] {
      const { shareOfBound } = measureRotator(rotator, rotatorSamples(request, 4096, seed));
      return [{ name: "worst error", measured: shareOfBound, limit: 1, unit: "of the bound" }];
    },
  });
}
