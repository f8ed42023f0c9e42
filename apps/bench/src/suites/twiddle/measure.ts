import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import {
  range,
  rotatorBlock,
  rotatorSamples,
  type Block,
  type FftBlock,
  type OperatorBlock,
  type Rotator,
  type Row,
} from "@fftsmith/core";
import type { SdfFft } from "@fftsmith/fft-sdf";
import { buildDesign, type Options } from "@fftsmith/processors";
import { countToggles, gateLevel, synthesize } from "@fftsmith/synth";
import { figure } from "../../index.js";

/** What the mapping to cells aims at. A delay means little unless that is speed. */
type Goal = "area" | "speed";

/** Standard-cell figures of a block. */
export interface Cells {
  readonly gates: number;
  readonly flipFlops: number;
  readonly delayNs: number;
  /** Gate outputs that switch in a clock. */
  readonly toggles: number;
}

export function feedbackFft(name: string, options: Options = {}): SdfFft {
  return buildDesign(name, options).block as SdfFft;
}

/** The options under which a paper counts its hardware: the pipeline and nothing around it. */
export const PIPELINE_ALONE: Options = { order: "bit-reversed", interface: "bare" };

export function fullScaleSqnr(fft: FftBlock): number {
  return measureAccuracy(fft, fullScaleNoise(fft, 20)).sqnrDb;
}

export async function gatesOf(block: Block): Promise<number> {
  return (await synthesize(block, { target: "asic" })).gates ?? NaN;
}

async function cellsUnder(
  block: Block,
  inputs: readonly Row[],
  outputs: readonly Row[],
  goal: Goal,
): Promise<Cells> {
  const options = { target: "asic", timing: true, goal } as const;
  const { gates = NaN, flipFlops, criticalPathNs = NaN } = await synthesize(block, options);
  const expected = inputs.map((_, t) => outputs[t - block.latencyCycles] ?? {});
  const vectors = { protocol: "cycles", inputs, expected } as const;
  const { perCycle } = await countToggles(await gateLevel(block, options), vectors, { levels: 1 });
  return { gates, flipFlops, delayNs: criticalPathNs, toggles: perCycle };
}

/** Maps a block to standard cells for speed, and counts the netlist's toggles under `inputs`. */
export function cellsOf(block: OperatorBlock, inputs: readonly Row[]): Promise<Cells> {
  return cellsUnder(block, inputs, inputs.map(block.model), "speed");
}

/** The same for a rotator that turns uniform noise by the exponents of `sequence`, in order. */
export function rotatorCells(
  rotator: Rotator,
  sequence: ArrayLike<number>,
  goal: Goal = "area",
): Promise<Cells> {
  const exponents = range(Math.max(256, sequence.length)).map((n) => sequence[n % sequence.length]);
  // The first quarter of the samples are extremes.
  const samples = rotatorSamples(rotator.request, 2 * exponents.length);
  const [re, im] = [samples.re, samples.im].map((part) => part.slice(exponents.length));
  const inputs = exponents.map((exponent, t) => {
    const n = Math.max(t - rotator.leadCycles, 0);
    return { exponent: BigInt(exponent), in_re: BigInt(re[n]), in_im: BigInt(im[n]) };
  });
  rotator.rotate(re, im, exponents);
  const outputs = exponents.map((_, n) => ({ out_re: BigInt(re[n]), out_im: BigInt(im[n]) }));
  return cellsUnder(rotatorBlock(rotator), inputs, outputs, goal);
}

export function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

/** Several figures in one cell. */
export function list(values: readonly (number | undefined)[], decimals?: number): string {
  return values.map((value) => figure(value, decimals)).join(", ");
}

/** Each figure over the first. */
export function ratios(values: readonly number[]): string {
  return list(
    values.map((value) => value / values[0]),
    2,
  );
}
