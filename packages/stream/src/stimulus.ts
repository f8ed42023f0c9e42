import {
  noiseFrame,
  range,
  seededRandom,
  type FftFacts,
  type Frame,
  type Random,
  type Settings,
  type TestFrame,
} from "@fftsmith/core";

type Pattern = (random: Random, length: number, width: number) => Frame;

function frameOf(length: number, re: (n: number) => number, im = re): Frame {
  const part = (value: (n: number) => number): Float64Array =>
    new Float64Array(length).map((_, n) => value(n));
  return { re: part(re), im: part(im) };
}

/** The most negative word, or the most positive. */
function extreme(width: number, negative: boolean): number {
  return negative ? -(2 ** (width - 1)) : 2 ** (width - 1) - 1;
}

/** Corners that follow the signs of `bin`'s twiddles make it as large as it can be, along one axis. */
function corners(length: number, width: number, bin: number, quarters: number): Frame {
  const corner = (lead: number) => (n: number) =>
    extreme(width, (4 * bin * n + (lead + quarters) * length) % (4 * length) >= 2 * length);
  return frameOf(length, corner(1), corner(0));
}

function oddBinCorners(quarters: number): Pattern {
  return (random, length, width) =>
    corners(length, width, 2 * random.integer(0, length >> 2) + 1, quarters);
}

const FIXED_PATTERNS: readonly Pattern[] = [
  noiseFrame,
  oddBinCorners(0),
  (random, length, width) => noiseFrame(random, length, Math.ceil(width / 2)),
  (_, length, width) => frameOf(length, () => extreme(width, true)),
  (random, length, width) => noiseFrame(random, length, width - 1),
  (_, length, width) => frameOf(length, (n) => extreme(width, n % 2 === 1)),
  oddBinCorners(3),
];

/** Noise whose exponents spread over `octaves` either side of 1, or of an `end` of the normal range. */
function floatNoise(octaves: number, end: -1 | 0 | 1 = 0): Pattern {
  return (random, length, width) => {
    const largest = width === 32 ? 127 : 1023;
    // At the top end the input stays finite, and only its sums overflow.
    const centre = end > 0 ? largest - octaves : end * largest;
    return frameOf(length, () => {
      const value = (2 * random.fraction() - 1) * 2 ** (centre + random.integer(-octaves, octaves));
      return width === 32 ? Math.fround(value) : value;
    });
  };
}

const FLOAT_PATTERNS: readonly Pattern[] = [
  floatNoise(0),
  floatNoise(40),
  (_, length) => frameOf(length, (n) => (n % 2 ? -1 : 1)),
  floatNoise(4),
  floatNoise(4, -1),
  floatNoise(1, 1),
  // An impulse passes every twiddle to the output whole.
  ...[1, Infinity, NaN].map(
    (value): Pattern =>
      (_, length) =>
        frameOf(
          length,
          (n) => (n === 1 ? value : 0),
          () => 0,
        ),
  ),
];

/** Where each bin has a lane, and so an overflow flag, of its own: frames that fill each in turn. */
function framesForEachLane({ size, lanes, inputWidth, numberFormat }: FftFacts): TestFrame[] {
  if (lanes !== size || size > 64 || numberFormat !== "fixed") return [];
  return range(2 * size).map((index) => corners(size, inputWidth, index >> 1, index & 1));
}

/** The initial settings first; then each field at a limit or anywhere between. */
function drawSettings(fft: FftFacts, random: Random, index: number): Settings {
  if (index === 0) return {};
  return Object.fromEntries(
    fft.config.map(({ name, min, max, initial }) => {
      const far = initial === min ? max : min;
      return [name, index === 1 ? far : random.integer(min, max)];
    }),
  );
}

/** Seeded frames, full-scale ones included, whose settings change where `fft` has any. */
export function testFrames(fft: FftFacts, seed: number): TestFrame[] {
  const random = seededRandom(seed);
  const patterns = fft.numberFormat === "fixed" ? FIXED_PATTERNS : FLOAT_PATTERNS;
  // Long frames are slow to simulate, and each of them holds more cases.
  const usual = fft.size > 4096 ? 3 : fft.size > 256 ? 4 : patterns.length;
  // Input must still be coming when output first stalls.
  const overlapping = Math.min(64, Math.floor(fft.latencyCycles / fft.frameCycles) + 2);
  const count = Math.max(fft.config.length ? 2 * usual : usual, fft.size > 4096 ? 0 : overlapping);
  const frames = range(count).map((index) => {
    const settings = drawSettings(fft, random, index);
    const { inputLength } = fft.shape(settings);
    return { ...patterns[index % patterns.length](random, inputLength, fft.inputWidth), settings };
  });
  return fft.shape().inputLength === fft.size ? [...frames, ...framesForEachLane(fft)] : frames;
}
