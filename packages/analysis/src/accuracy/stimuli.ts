import {
  checkInteger,
  emptyFrame,
  range,
  seededRandom,
  type FftFacts,
  type Frame,
  type Settings,
  type TestFrame,
} from "@fftsmith/core";
import { numpyRandom } from "./numpy-random.js";
import { rootsOfUnity } from "./roots.js";

/** What test frames need to know of an FFT. */
export type FftInput = Pick<FftFacts, "numberFormat" | "inputWidth" | "shape">;

/** The lowest and highest input; floating-point tests take 1 as full scale. */
function inputRange({ numberFormat, inputWidth }: FftInput): [number, number] {
  return numberFormat === "fixed" ? [-(2 ** (inputWidth - 1)), 2 ** (inputWidth - 1) - 1] : [-1, 1];
}

function frameOf(length: number, sample: (n: number, part: 0 | 1) => number): Frame {
  const frame = emptyFrame(length);
  for (let n = 0; n < length; n++) {
    frame.re[n] = sample(n, 0);
    frame.im[n] = sample(n, 1);
  }
  return frame;
}

function noise(fft: FftInput, length: number, count: number, seed: number, level: number): Frame[] {
  const random = numpyRandom(seed);
  const limit = -inputRange(fft)[0] * level;
  const draw = fft.numberFormat === "fixed" ? random.integers : random.uniform;
  const narrow = fft.numberFormat === "binary32" ? Math.fround : (x: number) => x;
  return range(checkInteger("count", count, 1, 2 ** 24)).map(() => {
    const values = draw(-limit, limit, 2 * length);
    return frameOf(length, (n, part) => narrow(values[2 * n + part]));
  });
}

function under(settings: Settings | undefined, frames: Frame[]): (Frame & TestFrame)[] {
  return settings ? frames.map((frame) => ({ ...frame, settings })) : frames;
}

/**
 * Uniform noise at half of full scale. For 16 bits these are the very samples of
 * `numpy.random.default_rng(seed).integers(-16384, 16384, size=(count, N, 2))`.
 */
export function halfScaleNoise(
  fft: FftInput,
  count: number,
  seed = 1,
  settings?: Settings,
): (Frame & TestFrame)[] {
  return under(settings, noise(fft, fft.shape(settings).inputLength, count, seed, 1 / 2));
}

/** Uniform noise over the whole input range, drawn like `halfScaleNoise`. */
export function fullScaleNoise(
  fft: FftInput,
  count: number,
  seed = 1,
  settings?: Settings,
): (Frame & TestFrame)[] {
  return under(settings, noise(fft, fft.shape(settings).inputLength, count, seed, 1));
}

/**
 * The frames that make cores wrap: full-range noise, constant extremes, alternating extremes, and
 * corners that follow the signs of one bin's twiddles, which drive that bin to 4 / pi of full scale.
 */
export function stressFrames(fft: FftInput, seed = 1, settings?: Settings): (Frame & TestFrame)[] {
  const { size, inputLength, inverse } = fft.shape(settings);
  const [low, high] = inputRange(fft);
  const { cos, sin } = rootsOfUnity(size);
  const random = seededRandom(seed);
  const corners = (bin: number, sign: number): Frame =>
    frameOf(inputLength, (n, part) => {
      const root = (n * (inverse ? size - bin : bin)) % size;
      return sign * (part ? sin[root] : cos[root]) >= 0 ? high : low;
    });
  return under(settings, [
    ...noise(fft, inputLength, 1, seed, 1),
    frameOf(inputLength, () => low),
    frameOf(inputLength, () => high),
    frameOf(inputLength, (n, part) => ((n + part) % 2 ? low : high)),
    corners(1, 1),
    corners(Math.ceil(size / 8), -1),
    corners(random.integer(0, size - 1) | 1, -1),
    frameOf(inputLength, () => (random.integer(0, 1) ? high : low)),
  ]);
}
