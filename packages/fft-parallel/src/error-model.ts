import { checkInteger, checkPowerOfTwo, fixedCosSin, range, type Rounding } from "@fftsmith/core";
import { MAX_LOG2_SIZE, parsePlan, stageRotation } from "@fftsmith/fft-plan";

/** A place in the radix-2 decimation-in-time flow graph whose twiddle is not a power of -j. */
export interface TwiddleSite {
  /** The stage before it, from 1, and its position, as a `rotator` function is asked for them. */
  readonly stage: number;
  readonly position: number;
  /** The twiddle is W_N^exponent, with exponent from 1 to N/8, but for quarter turns and mirroring. */
  readonly exponent: number;
  readonly mirrored: boolean;
}

/** What a rotator does in place of a twiddle of the first octant. */
export interface TwiddleApproximation {
  /** The real and imaginary parts of the factor that it really applies. */
  readonly value: readonly [number, number];
  /** The power of its rounding errors, where the data's unit is 1. */
  readonly roundOff: number;
}

/** An FFT that halves both inputs of every butterfly, so that its gain is 1/N. */
export interface HalvingFft {
  readonly size: number;
  /** Fraction bits of the data. */
  readonly fractionBits: number;
  /** Of a complex input sample; by default 2, for parts of unit variance. */
  readonly power?: number;
  /** "truncate" by default. Any rounding but "even" also has a bias, which is not counted. */
  readonly rounding?: Rounding;
}

/** Mean squared errors of one output bin, for white input. */
export interface FftError {
  readonly approximation: number;
  readonly roundOff: number;
  readonly scaling: number;
  readonly sqnrDb: number;
  /** The squared Frobenius norm of the error in the transform's matrix, which is scaled by 1/N. */
  readonly frobeniusDb: number;
}

/** Every site of `size` points, in order of stage and position. */
export function twiddleSites(size: number): TwiddleSite[] {
  const log2Size = checkPowerOfTwo("size", size, 2, 2 ** MAX_LOG2_SIZE);
  const plan = parsePlan("radix-2-dit", log2Size);
  return range(log2Size - 1).flatMap((index) => {
    const { stage, resolution, sequence } = stageRotation(plan, index + 1);
    return Array.from(sequence).flatMap((step, position) => {
      const rest = ((step * size) / resolution) % (size / 4);
      const mirrored = rest > size / 8;
      return rest === 0
        ? []
        : { stage, position, exponent: mirrored ? size / 4 - rest : rest, mirrored };
    });
  });
}

/** The error model of one FFT, for trying many sets of rotators on it. */
export class ErrorModel {
  readonly sites: readonly TwiddleSite[];
  /** The power of an exact output bin. */
  readonly signal: number;
  readonly scaling: number;
  readonly #size: number;
  readonly #octant: (readonly number[])[];

  constructor({ size, fractionBits, power = 2, rounding = "truncate" }: HalvingFft) {
    this.sites = twiddleSites(size);
    this.signal = power / size;
    // Half of all halvings are ties. Sending them all one way has half the variance, and a bias.
    const ties = rounding === "even" ? 1 : 0.5;
    this.scaling = ties * 4 ** -checkInteger("fractionBits", fractionBits, 1, 48) * (1 - 1 / size);
    this.#size = size;
    this.#octant = range(Math.floor(size / 8) + 1).map((e) =>
      fixedCosSin(e, size, 60).map((x) => Number(x) / 2 ** 60),
    );
  }

  /** z / W - 1 at `site`. */
  #miss({ exponent, mirrored }: TwiddleSite, [re, im]: readonly number[]): [number, number] {
    const [cos, sin] = this.#octant[exponent];
    return [re * cos - im * sin - 1, (re * sin + im * cos) * (mirrored ? -1 : 1)];
  }

  #roundOff({ stage }: TwiddleSite, { roundOff }: TwiddleApproximation): number {
    return (roundOff * 2 ** stage) / this.#size ** 2;
  }

  /** The error due to one site, were all others exact. */
  alone(site: TwiddleSite, rotator: TwiddleApproximation): number {
    const [re, im] = this.#miss(site, rotator.value);
    return (this.signal * (re * re + im * im)) / this.#size + this.#roundOff(site, rotator);
  }

  /**
   * The errors with `rotators[n]` at site n. The misses along one path are correlated, so they are
   * carried through the flow graph: each node holds the sum and the summed square of the relative
   * errors on the paths that reach it.
   */
  evaluate(rotators: readonly TwiddleApproximation[]): FftError {
    const size = this.#size;
    const [sumRe, sumIm, square] = range(3).map(() => new Float64Array(size));
    let [next, roundOff] = [0, 0];
    for (let stage = 1, span = size / 2; span >= 1; stage++, span /= 2) {
      for (const part of [sumRe, sumIm, square]) joinPaths(part, span);
      for (; this.sites[next]?.stage === stage; next++) {
        const site = this.sites[next];
        const [re, im] = this.#miss(site, rotators[next].value);
        const [p, paths] = [site.position, 2 ** stage];
        const turnedRe = sumRe[p] * (1 + re) - sumIm[p] * im;
        const turnedIm = sumRe[p] * im + sumIm[p] * (1 + re);
        square[p] *= (1 + re) ** 2 + im * im;
        square[p] += paths * (re * re + im * im) + 2 * (turnedRe * re + turnedIm * im);
        sumRe[p] = turnedRe + paths * re;
        sumIm[p] = turnedIm + paths * im;
        roundOff += this.#roundOff(site, rotators[next]);
      }
    }
    const norm = square.reduce((sum, value) => sum + value, 0) / size ** 2;
    const { signal, scaling } = this;
    const approximation = signal * norm;
    const sqnrDb = 10 * Math.log10(signal / (approximation + roundOff + scaling));
    return { approximation, roundOff, scaling, sqnrDb, frobeniusDb: 10 * Math.log10(norm) };
  }
}

/** Both outputs of a butterfly are reached by the paths of both inputs. */
function joinPaths(sums: Float64Array, span: number): void {
  for (let b = span; b < sums.length; b = (b + 1) | span) sums[b] = sums[b - span] += sums[b];
}

/**
 * The errors of a radix-2 FFT whose rotators only approximate their twiddles, after Park and Yu,
 * "Fixed-Point Analysis and Parameter Selections of MSR-CORDIC with Applications to FFT Designs".
 */
export function fftError(
  fft: HalvingFft,
  rotator: (site: TwiddleSite) => TwiddleApproximation,
): FftError {
  const model = new ErrorModel(fft);
  return model.evaluate(model.sites.map(rotator));
}
