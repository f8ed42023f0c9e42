import { checkChoice, type Hardware, type Structure } from "@fftsmith/core";
import {
  addFloats,
  BINARY32,
  checkFormat,
  multiplyFloats,
  negateFloat,
  type FloatFormat,
} from "@fftsmith/float";
import { bsdArithmetic, type BsdArithmetic } from "./bsd/arithmetic.js";
import type { BsdFloat, BsdGeometry, BsdTwiddle } from "./bsd/format.js";
import { fusedButterflyModule, separateButterflyModule } from "./modules.js";

export const FLOAT_STYLES = ["fused", "separate"] as const;

export type Pair<T> = readonly [re: T, im: T];

export interface FloatButterflyOptions {
  /** `BINARY32` by default. Subnormals are always flushed. */
  readonly format?: FloatFormat;
  /** "fused", the default, is on signed digits; "separate" has IEEE multipliers and adders. */
  readonly style?: (typeof FLOAT_STYLES)[number];
  /** True by default; otherwise combinational. */
  readonly pipelined?: boolean;
}

/** `a + b w` and `a - b w` on IEEE words. */
export interface FloatButterfly {
  readonly format: FloatFormat;
  /** Ports: `clk, ce`, and `_re` and `_im` of each of `a, b, w, sum, difference`. */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  /** Short of underflow, no result is further from exact than this times `|a| + |b w|`. */
  readonly relativeError: number;
  readonly structure: Structure;
  /** The parts of the sum, then those of the difference. */
  model(a: Pair<bigint>, b: Pair<bigint>, w: Pair<bigint>): bigint[];
}

/** The parts of `a + b`, then of `a - b`. Bit-exact with `fs_float_sum_difference`. */
export function sumAndDifference(a: Pair<bigint>, b: Pair<bigint>, format: FloatFormat): bigint[] {
  const terms = [...b, ...b.map((part) => negateFloat(part, format))];
  return terms.map((term, n) => addFloats(a[n % 2], term, format));
}

/** The same for `fs_bsd_butterfly`. */
export function bsdButterflyModel(
  { dotAdd }: BsdArithmetic,
  a: Pair<BsdFloat>,
  b: Pair<BsdFloat>,
  w: Pair<BsdTwiddle>,
): BsdFloat[] {
  const re = dotAdd(a[0], [b[0], w[0]], [b[1], w[1]], true);
  const im = dotAdd(a[1], [b[0], w[1]], [b[1], w[0]], false);
  return [re[0], im[0], re[1], im[1]];
}

export function bsdStructure({ rows }: BsdGeometry): Structure {
  return { butterflies: 1, multipliers: 4, signedDigitAdders: 4 * (rows - 1) + 2 + 4, rounders: 4 };
}

/** A floating-point radix-2 butterfly, in decimation in time. */
export function floatButterfly(options: FloatButterflyOptions = {}): FloatButterfly {
  const format = checkFormat({ ...(options.format ?? BINARY32), subnormals: "flush" });
  const pipelined = options.pipelined ?? true;
  const parameters = {
    EXPONENT_WIDTH: format.exponentWidth,
    FRACTION_WIDTH: format.fractionWidth,
    PIPELINED: pipelined,
  };
  const halfUlp = 2 ** -(format.fractionWidth + 1);
  if (checkChoice("style", options.style ?? "fused", FLOAT_STYLES) === "separate") {
    const times = (x: bigint, y: bigint): bigint => multiplyFloats(x, y, format);
    return {
      format,
      hardware: { module: separateButterflyModule, parameters },
      latencyCycles: pipelined ? 11 : 0,
      // The complex product errs by sqrt(5) half units, and the last addition by one.
      relativeError: 3.3 * halfUlp,
      structure: { butterflies: 1, multipliers: 4, adders: 6, rounders: 10 },
      model(a, b, w) {
        const re = addFloats(times(b[0], w[0]), negateFloat(times(b[1], w[1]), format), format);
        const im = addFloats(times(b[0], w[1]), times(b[1], w[0]), format);
        return sumAndDifference(a, [re, im], format);
      },
    };
  }
  const bsd = bsdArithmetic(format);
  const { fromIeee, twiddle, toIeee, geometry } = bsd;
  // Each part loses under one lowest digit from each cut row of two products, and from two alignments.
  const lost =
    (2 * Math.ceil(geometry.lowest / 2) + 2) * 2 ** (geometry.lowest + 2 - 2 * geometry.precision);
  return {
    format,
    hardware: { module: fusedButterflyModule, parameters },
    latencyCycles: pipelined ? 6 : 0,
    relativeError: Math.SQRT2 * lost + halfUlp,
    structure: bsdStructure(geometry),
    model: (a, b, w) =>
      bsdButterflyModel(
        bsd,
        [fromIeee(a[0]), fromIeee(a[1])],
        [fromIeee(b[0]), fromIeee(b[1])],
        [twiddle(w[0]), twiddle(w[1])],
      ).map(toIeee),
  };
}
