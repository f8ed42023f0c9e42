import { join } from "node:path";
import {
  isFftBlock,
  noiseFrame,
  range,
  seededRandom,
  type Block,
  type FftBlock,
} from "@fftsmith/core";
import { catalogue, fileChecksum, findEntry, type Options } from "@fftsmith/processors";

export interface StoredCase {
  readonly name: string;
  readonly entry: string;
  readonly options: Options;
}

/** The generic FFT under each value of one option. */
function fftCases(option: string): StoredCase[] {
  const { choices = [] } = findEntry("fft").options.find(({ name }) => name === option) ?? {};
  return choices.map((choice) => ({
    name: `fft.${option}-${choice}`,
    entry: "fft",
    options: { size: choice === "parallel" ? 16 : 64, [option]: choice },
  }));
}

/** The designs that are kept: every entry at its defaults, and the main forms of `fft`. */
export const storedCases: readonly StoredCase[] = [
  ...catalogue.map(({ name }) => ({ name, entry: name, options: {} })),
  ...["architecture", "rotator", "scaling"].flatMap(fftCases),
];

/** Where a case's `design.json` is kept, with its `outputChecksum` added. */
export function storedPath(root: string, name: string): string {
  return join(root, "test", "designs", `${name}.json`);
}

/** Loud and quiet noise at the initial settings. Every sample is exact in every number format. */
function fftOutputs(fft: FftBlock): unknown {
  const random = seededRandom(1);
  const width = fft.numberFormat === "fixed" ? fft.inputWidth : 24;
  return [width, Math.ceil(width / 2)].map((bits) => {
    const {
      re,
      im,
      overflow,
      exponent = [],
    } = fft.model(noiseFrame(random, fft.shape().inputLength, bits));
    return [re, im, overflow, exponent].map((values) => values.join());
  });
}

function outputsOf(block: Block): unknown {
  if (isFftBlock(block)) return fftOutputs(block);
  // Idle rows are left out, so that the latency may change.
  if (!block.processor)
    return block.vectors(1).expected.filter((row) => Object.keys(row).length > 0);
  // Frames of our own, so that the block's test vectors may change.
  const { frameLength, inputWidth } = block.processor;
  const [random, take] = [seededRandom(1), block.processor.start()];
  return range(32).map(() => take(noiseFrame(random, frameLength, inputWidth)));
}

/** A fingerprint of the bits that a block's model gives. */
export function outputChecksum(block: Block): string {
  const outputs = outputsOf(block);
  return fileChecksum(
    JSON.stringify(outputs, (_, value) => (typeof value === "bigint" ? String(value) : value)),
  );
}
