import { flowSqnr, type NoiseStage } from "@fftsmith/analysis";
import { MAX_SAMPLE_WIDTH, type Rotator, type RotatorFactory } from "@fftsmith/core";
import {
  afterButterfly,
  afterRounding,
  afterSaturation,
  fitRotator,
  inputEnvelope,
  mergeEnvelopes,
  narrowedInput,
  totalShiftOf,
  type Envelope,
  type StageFormat,
} from "@fftsmith/fft-plan";
import { Tally, type Estimate, type Setting, type TermListener } from "./tally.js";
import { specimenOf, type Specimen, type StageTurns } from "./turns.js";

/** A feedback pipeline, or with more lanes a commutator pipeline, as the models see it. */
export interface PipelineSketch {
  readonly lanes: number;
  readonly stages: readonly StageTurns[];
  readonly formats: readonly StageFormat[];
  /** By stage; not read where there is no rotator. */
  readonly rotators: readonly string[];
  readonly twiddleWidth: number;
  /** Saturate to this width; by default the output has room for the worst frame. */
  readonly outputWidth?: number;
}

/** Every rotator takes words of these widths. */
export const NARROWEST = 4;
export const WIDEST_OUTPUT = MAX_SAMPLE_WIDTH - 2;

/** Answers every request with the specimen's error, which is all that sizing a word needs. */
function standIn({ error }: Specimen): RotatorFactory {
  return { name: "specimen", build: (request) => ({ request, error, gain: 1 }) as Rotator };
}

/** Follows the worst case down the pipeline as the architectures do, and tallies what it meets. */
class PipelineWalk {
  envelope: Envelope;
  fits = true;

  constructor(
    readonly setting: Setting,
    readonly sketch: PipelineSketch,
    readonly tally: Tally,
  ) {
    this.envelope = inputEnvelope(setting.inputWidth);
  }

  rounded(shift: number, lanes: number): Envelope {
    if (shift === 0) return this.envelope;
    const after = afterRounding(this.envelope, shift, this.setting.rounding);
    if (shift > 0 && this.setting.rounding !== "truncate")
      this.tally.add("roundBits", lanes * (after.width + 1));
    return after;
  }

  saturate(width = Infinity): void {
    if (this.envelope.width > width) this.tally.add("roundBits", this.sketch.lanes * width);
    this.envelope = afterSaturation(this.envelope, width);
  }

  butterfly(index: number): void {
    const { tally } = this;
    const { lanes, stages } = this.sketch;
    const gaps = this.setting.interface === "axis";
    const entering = this.envelope.width;
    const { width } = (this.envelope = afterButterfly(this.envelope));
    const span = this.setting.size >> (index + 1);
    tally.add(stages[index - 1]?.resolution === 4 ? "turningBits" : "butterflyBits", lanes * width);
    this.fits &&= entering >= NARROWEST && width <= MAX_SAMPLE_WIDTH;
    if (lanes === 1) {
      tally.memory(span, 2 * width, 1, gaps);
      tally.add(gaps ? "queueCounterBits" : "counterBits", Math.log2(span) + 2);
    } else if (2 ** index >= lanes) {
      // From here on a commutator brings each butterfly's inputs into the same clock.
      tally.memory(span, 2 * entering, lanes, false);
      tally.add("commutatorBits", lanes * entering);
      tally.add(gaps ? "queueCounterBits" : "counterBits", Math.log2(this.setting.size / lanes));
    }
  }

  rotate(index: number): NoiseStage {
    const { lanes, stages, formats, rotators, twiddleWidth } = this.sketch;
    const { rounding } = this.setting;
    const { turns, turned, cells } = stages[index];
    const { shift, inputShift } = formats[index];
    const rotated = turns.reduce((sum, { count }) => sum + count, 0);
    let after = rotated < lanes ? this.rounded(shift, lanes - rotated) : undefined;
    let finest: Specimen | undefined;
    for (const turn of turns) {
      const specimen = specimenOf(rotators[index], turn, twiddleWidth, rounding);
      const request = { resolution: turn.resolution, exponents: [], shift, twiddleWidth, rounding };
      const fitted = fitRotator(standIn(specimen), this.envelope, request);
      this.tally.rotators(rotators[index], turn, specimen, fitted.rotator, index + 1);
      if (!turn.constant)
        this.tally.add("indexBits", turn.count * (cells + Math.log2(this.setting.size)));
      after = after ? mergeEnvelopes(after, fitted.after) : fitted.after;
      finest ??= specimen;
    }
    this.envelope = after!;
    if (rotated > 0) this.tally.add("waitingBits", (lanes - rotated) * this.envelope.width);
    this.fits &&= this.envelope.width <= MAX_SAMPLE_WIDTH;
    return { shift, inputShift, rotator: finest?.noise, turned, through: rotated / lanes };
  }
}

/** Undefined if the pipeline cannot be built, or could overflow without an `outputWidth`. */
export function estimatePipeline(
  setting: Setting,
  sketch: PipelineSketch,
  listener?: TermListener,
): Estimate | undefined {
  const { size, inputWidth, signalPower, rounding } = setting;
  const { lanes, formats } = sketch;
  const outputWidth = sketch.outputWidth ?? inputWidth + formats.length + 1 - totalShiftOf(formats);
  if (outputWidth < NARROWEST || outputWidth > WIDEST_OUTPUT) return undefined;
  const tally = new Tally(setting.target, lanes === 1 ? "sdf" : "mdc", listener);
  const walk = new PipelineWalk(setting, sketch, tally);
  if (lanes > 1) tally.buffer(size, lanes, inputWidth);
  const noise = formats.map(({ inputShift = 0, width }, index) => {
    const narrowed = index === 0 && lanes === 1 && narrowedInput(inputWidth, inputShift, rounding);
    const rounded = walk.rounded(inputShift, lanes);
    walk.envelope = narrowed || rounded;
    walk.butterfly(index);
    const stage = walk.rotate(index);
    walk.saturate(width);
    return stage;
  });
  walk.saturate(sketch.outputWidth);
  if (!walk.fits || walk.envelope.width > outputWidth) return undefined;
  tally.finish(setting, lanes, outputWidth, setting.order !== "natural");
  const { logic, dsp, memoryBits } = tally;
  return { logic, dsp, memoryBits, outputWidth, sqnrDb: flowSqnr(noise, signalPower, rounding) };
}
