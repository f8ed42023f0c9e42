import {
  MAX_SAMPLE_WIDTH,
  UsageError,
  ceilLog2,
  range,
  type Rotator,
  type RotatorFactory,
  type Rounding,
} from "@fftsmith/core";
import {
  afterButterfly,
  afterRounding,
  afterSaturation,
  fitRotator,
  inputEnvelope,
  mergeEnvelopes,
  stageRotation,
  type Envelope,
  type Plan,
  type StageFormat,
  type StageRotation,
} from "@fftsmith/fft-plan";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import { chooseWindows, lanePositions, neededResolution, type StageWindows } from "./windows.js";

/** One factory for every rotator, or one for each, by the stage it follows and its lane. */
export type LaneRotators = RotatorFactory | ((stage: number, lane: number) => RotatorFactory);

export interface LaneDesignOptions {
  readonly plan: Plan;
  readonly lanes: number;
  readonly rotator: LaneRotators;
  readonly formats: readonly StageFormat[];
  readonly inputWidth: number;
  readonly twiddleWidth: number;
  readonly rounding: Rounding;
  readonly windows?: readonly number[];
}

/** The rotator of one lane after one stage, and what passes through it, in order of time. */
export interface LaneRotation {
  readonly lane: number;
  readonly rotator: Rotator;
  readonly positions: Int32Array;
  /** In steps of the rotator's own resolution. */
  readonly exponents: Int32Array;
}

/** One column of butterflies and the rotators after it. */
export interface LaneStage {
  /** Counted from 1. */
  readonly stage: number;
  readonly format: StageFormat;
  readonly windows: StageWindows;
  /** 1 at each position that is turned by -j on its way into its butterfly. */
  readonly turns: Uint8Array;
  /** Lanes that are not listed are only rounded. */
  readonly rotations: readonly LaneRotation[];
  /** The samples into the butterflies, out of them, after rotation, and after saturation. */
  readonly entering: Envelope;
  readonly summed: Envelope;
  readonly rotated: Envelope;
  readonly output: Envelope;
}

/** Everything that the model and the hardware of a multi-lane pipeline are made from. */
export interface LaneDesign extends LaneDesignOptions {
  readonly laneBits: number;
  readonly stages: readonly LaneStage[];
}

/** Places the commutators and builds each lane's rotators for the exponents that it sees. */
export function laneDesign(options: LaneDesignOptions): LaneDesign {
  const { plan, formats, rounding } = options;
  const laneBits = ceilLog2(options.lanes);
  const rotations = range(plan.log2Size).map((index) => stageRotation(plan, index + 1));
  const windows = chooseWindows(rotations, laneBits, options.windows);

  let output = inputEnvelope(options.inputWidth);
  let turns: Uint8Array = new Uint8Array(plan.size);
  const stages = rotations.map((rotation, index): LaneStage => {
    const format = formats[index];
    const entering = afterRounding(output, format.inputShift ?? 0, rounding);
    const summed = afterButterfly(entering);
    const window = windows[index].rotator;
    const column = rotateColumn(
      options,
      rotation,
      summed,
      window,
      window === windows[index + 1]?.butterfly,
    );
    const widest = Math.max(summed.width, column.rotated.width);
    if (widest > MAX_SAMPLE_WIDTH) {
      throw new UsageError(
        `stage ${index + 1} needs ${widest} bits, and the most is ${MAX_SAMPLE_WIDTH}; ` +
          "lower inputWidth or outputWidth",
      );
    }
    output = afterSaturation(column.rotated, format.width ?? MAX_SAMPLE_WIDTH);
    const stage = {
      ...column,
      stage: index + 1,
      format,
      windows: windows[index],
      entering,
      summed,
      output,
      turns,
    };
    turns = column.turns;
    return stage;
  });
  return { ...options, laneBits, stages };
}

/** The rotators after one stage, and the turns by -j that they leave to the next butterflies. */
function rotateColumn(
  options: LaneDesignOptions,
  { stage, resolution, sequence }: StageRotation,
  summed: Envelope,
  window: number,
  lanesStay: boolean,
): Pick<LaneStage, "rotations" | "rotated" | "turns"> {
  const { plan, lanes, rounding, twiddleWidth } = options;
  const { shift } = options.formats[stage - 1];
  const rounded = afterRounding(summed, shift, rounding);
  if (resolution <= 4) return { rotations: [], rotated: rounded, turns: Uint8Array.from(sequence) };

  const turns = new Uint8Array(plan.size);
  const nextPartner = plan.size >> (stage + 1);
  const built = new Map<RotatorFactory, Map<string, ReturnType<typeof fitRotator>>>();
  const rotations: LaneRotation[] = [];
  const envelopes = range(lanes).map((lane): Envelope => {
    const positions = lanePositions(plan.size, window, ceilLog2(lanes), lane);
    const fine = positions.map((position) => sequence[position]);
    const needed = neededResolution(resolution, fine);
    if (needed === 1) return rounded;
    if (lanesStay && positions.every((p) => p & nextPartner && 4 * sequence[p] === resolution)) {
      for (const position of positions) turns[position] = 1;
      return rounded;
    }

    const exponents = fine.map((exponent) => exponent / (resolution / needed));
    const set = [...new Set(exponents)].sort((a, b) => a - b);
    const factory =
      typeof options.rotator === "function" ? options.rotator(stage, lane) : options.rotator;
    const known = built.get(factory) ?? new Map<string, ReturnType<typeof fitRotator>>();
    const key = `${needed}:${set.join()}`;
    const request = { resolution: needed, exponents: set, shift, twiddleWidth, rounding, stage };
    const fitted = known.get(key) ?? fitRotator(withQuarterTurns(factory), summed, request);
    built.set(factory, known.set(key, fitted));
    if (fitted.rotator.gain !== 1) {
      throw new UsageError(
        `rotator ${factory.name} has gain ${fitted.rotator.gain}, which lanes with no rotator ` +
          "would lack; use one that compensates its gain",
      );
    }
    rotations.push({ lane, rotator: fitted.rotator, positions, exponents });
    return fitted.after;
  });
  return { rotations, rotated: envelopes.reduce(mergeEnvelopes, envelopes[0]), turns };
}
