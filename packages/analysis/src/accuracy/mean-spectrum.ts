import type { FrameShape, Spectrum } from "@fftsmith/core";

/** One bin over a whole run. */
export interface MeanBin {
  readonly bin: number;
  /** In cycles a sample, from -1/2 up; the positive one of the two for a real signal's N/2. */
  readonly frequency: number;
  /** The root of the mean power of the unnormalised transform, in input LSBs. */
  readonly magnitude: number;
}

/** Averages power over frames and channels, in constant memory. */
export class MeanSpectrum {
  readonly #power: Float64Array;
  #frames = 0;

  constructor(readonly shape: FrameShape) {
    this.#power = new Float64Array(shape.bins.length);
  }

  add({ re, im, exponent }: Spectrum): void {
    const power = this.#power;
    for (let at = 0; at < power.length; at++) {
      power[at] += (re[at] * re[at] + im[at] * im[at]) * (exponent ? 4 ** exponent[at] : 1);
    }
    this.#frames++;
  }

  /** In bin order. For a real signal the bins above N/2 are mirror images, and are left out. */
  bins(isReal: boolean): MeanBin[] {
    const { size, gain, bins } = this.shape;
    const [sums, counts] = [new Float64Array(size), new Float64Array(size)];
    this.#power.forEach((power, at) => {
      sums[bins[at]] += power;
      counts[bins[at]] += this.#frames;
    });
    return Array.from(sums, (sum, bin) => ({
      bin,
      frequency: (isReal || 2 * bin < size ? bin : bin - size) / size,
      magnitude: Math.sqrt(sum / counts[bin]) / gain,
    })).filter(({ bin }) => counts[bin] > 0 && (!isReal || 2 * bin <= size));
  }
}
