import { checkChoice, checkInteger, ROUNDINGS, type Rounding } from "@fftsmith/core";
import { checkFormats, stageRotation, type Plan, type StageFormat } from "@fftsmith/fft-plan";
import type { RotatorNoise } from "./rotator-noise.js";

/** One radix-2 stage as noise sees it: round, add and subtract, then turn and round. */
export interface NoiseStage extends Pick<StageFormat, "shift" | "inputShift"> {
  /** Left out where the stage turns by -j or not at all. */
  readonly rotator?: RotatorNoise;
  /** The share of samples that are turned by more than quarter turns. */
  readonly turned?: number;
  /** The share that pass through a rotator at all: below 1 where some lanes have none. */
  readonly through?: number;
}

/** The mean power, in LSBs squared, of complex uniform noise at half of full scale. */
export function halfScalePower(inputWidth: number): number {
  return (2 * 4 ** (inputWidth - 2)) / 3;
}

/**
 * Dropping `bits` uniform bits from a part: the mean-square and mean error, and by how much even
 * results outnumber odd ones. A few bits are noisier than a continuous value, since ties are common.
 */
function dropping(bits: number, rounding: Rounding): { power: number; mean: number; even: number } {
  if (bits <= 0) return { power: 0, mean: 0, even: bits < 0 ? 1 : 0 };
  const step = 2 ** -bits;
  if (rounding === "truncate")
    return { power: ((1 - step) * (2 - step)) / 6, mean: (step - 1) / 2, even: 0 };
  const power = (1 + 2 * step * step) / 12;
  return rounding === "even" ? { power, mean: 0, even: step } : { power, mean: step / 2, even: 0 };
}

/** Signal and error powers on their way through a flow graph, in the LSBs of the moment. */
class NoiseWalk {
  noise = 0;
  /** The mean error of a part. Later biases fall in the same bins, and add in amplitude. */
  bias = 0;
  /** Low bits known to be zero, which rounding drops for free, and the chance of one more. */
  zeros = 0;
  even = 0;
  /** Errors in proportion to the signal: those that add in power, and the drift. */
  scatter = 0;
  driftRe = 0;
  driftIm = 0;

  constructor(
    public signal: number,
    readonly rounding: Rounding,
  ) {}

  butterfly(): void {
    this.signal *= 2;
    this.noise *= 2;
    this.even *= this.even;
  }

  /** Divides by `2^shift`. A `share` of the samples go through `rotator`; the rest are rounded. */
  round(shift: number, share = 0, rotator?: RotatorNoise): void {
    const scale = 2 ** -shift;
    const bits = shift - this.zeros;
    this.signal *= scale * scale;
    this.noise *= scale * scale;
    this.bias *= scale;
    this.zeros = rotator ? 0 : Math.max(0, -bits);
    if (bits <= 0 && !rotator) return;

    const [all, fewer] = [dropping(bits, this.rounding), dropping(bits - 1, this.rounding)];
    const mix = (a: number, b: number): number => (1 - share) * (a + this.even * (b - a));
    const bias = mix(all.mean, fewer.mean) - (this.rounding === "truncate" ? share / 2 : 0);
    // A rotation scatters the earlier bias.
    this.bias *= 1 - share;
    this.noise += 2 * mix(all.power, fewer.power) + 4 * this.bias * bias;
    this.bias += bias;
    this.even = mix(all.even, fewer.even);
    if (!rotator) return;
    const [re, im] = [share * rotator.drift[0], share * rotator.drift[1]];
    this.noise += share * rotator.absolute;
    this.scatter += Math.max(0, share * rotator.relative - re * re - im * im);
    this.driftRe += re;
    this.driftIm += im;
  }

  sqnrDb(): number {
    const drift = this.driftRe ** 2 + this.driftIm ** 2;
    return -10 * Math.log10(this.noise / this.signal + this.scatter + drift);
  }
}

/** The SQNR of any chain of radix-2 stages for white input of `signalPower`, with no saturation. */
export function flowSqnr(
  stages: readonly NoiseStage[],
  signalPower: number,
  rounding: Rounding = "even",
  outputShift = 0,
): number {
  const walk = new NoiseWalk(signalPower, rounding);
  for (const { shift, inputShift = 0, rotator, turned = 1, through = 1 } of stages) {
    walk.round(inputShift);
    walk.butterfly();
    walk.round(shift, !rotator ? 0 : rotator.exactOnAxes ? turned : through, rotator);
  }
  walk.round(outputShift);
  return walk.sqnrDb();
}

export interface PipelineNoise {
  readonly plan: Plan;
  readonly inputWidth: number;
  readonly stages: readonly StageFormat[];
  readonly rounding?: Rounding;
  /** The mean power of a complex input sample in LSBs squared; by default half-scale noise's. */
  readonly signalPower?: number;
  /** Asked for each stage, from 1, that needs a rotator; `exponents` is what it sees in a frame. */
  rotatorNoise(stage: number, exponents: Int32Array): RotatorNoise;
  /** The share of lanes that have a rotator after a stage; 1 by default. */
  rotatedLanes?(stage: number): number;
}

/** Predicts the SQNR of a feedback, commutator or parallel pipeline without running a frame. */
export function predictSqnr(pipeline: PipelineNoise): number {
  const { plan, inputWidth, signalPower } = pipeline;
  checkFormats(plan, pipeline.stages);
  const stages = pipeline.stages.map((format, index): NoiseStage => {
    const { nontrivialCount, sequence } = stageRotation(plan, index + 1);
    if (nontrivialCount === 0) return format;
    const rotator = pipeline.rotatorNoise(index + 1, sequence);
    const through = pipeline.rotatedLanes?.(index + 1);
    return { ...format, rotator, through, turned: nontrivialCount / plan.size };
  });
  const power = signalPower ?? halfScalePower(checkInteger("inputWidth", inputWidth, 2, 53));
  return flowSqnr(stages, power, checkChoice("rounding", pipeline.rounding ?? "even", ROUNDINGS));
}
