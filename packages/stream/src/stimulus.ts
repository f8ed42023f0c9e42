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

const FIXED_PATTERNS: readonly Pattern[] = [
  noiseFrame,
  // Corners that follow the signs of one bin's twiddles make that bin as large as it can be.
  (random, length, width) => {
    const bin = 2 * random.integer(0, length >> 2) + 1;
    const corner = (lead: number) => (n: number) =>
      extreme(width, (4 * bin * n + lead * length) % (4 * length) >= 2 * length);
    return frameOf(length, corner(1), corner(0));
  },
  (random, length, width) => noiseFrame(random, length, Math.ceil(width / 2)),
  (_, length, width) => frameOf(length, () => extreme(width, true)),
  (random, length, width) => noiseFrame(random, length, width - 1),
  (_, length, width) => frameOf(length, (n) => extreme(width, n % 2 === 1)),
];

/** Noise whose exponents spread over `octaves` either side of 1. */
function floatNoise(octaves: number): Pattern {
  return (random, length, width) =>
    frameOf(length, () => {
      const value = (2 * random.fraction() - 1) * 2 ** random.integer(-octaves, octaves);
      return width === 32 ? Math.fround(value) : value;
    });
}

const FLOAT_PATTERNS: readonly Pattern[] = [
  floatNoise(0),
  floatNoise(40),
  (_, length) => frameOf(length, (n) => (n % 2 ? -1 : 1)),
  floatNoise(4),
];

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
  return range(fft.config.length ? 2 * usual : usual).map((index) => {
    const settings = drawSettings(fft, random, index);
    const { inputLength } = fft.shape(settings);
    return { ...patterns[index % patterns.length](random, inputLength, fft.inputWidth), settings };
  });
}
