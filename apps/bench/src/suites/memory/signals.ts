import {
  emptyFrame,
  roundNumber,
  seededRandom,
  type Settings,
  type TestFrame,
} from "@fftsmith/core";

/** Gaussian noise with `deviation` LSBs in each part, clipped to `width` bits. */
export function gaussianFrames(
  noise: { count: number; length: number; deviation: number; width?: number },
  settings?: Settings,
): TestFrame[] {
  const { count, length, deviation, width = 16 } = noise;
  const random = seededRandom(1);
  const limit = 2 ** (width - 1);
  const draw = (): number => {
    const radius = Math.sqrt(-2 * Math.log(1 - random.fraction()));
    const value = deviation * radius * Math.cos(2 * Math.PI * random.fraction());
    return Math.max(-limit, Math.min(limit - 1, roundNumber(value, "even")));
  };
  return Array.from({ length: count }, () => {
    const { re, im } = emptyFrame(length);
    return { re: re.map(draw), im: im.map(draw), settings };
  });
}
