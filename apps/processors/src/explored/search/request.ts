import { halfScaleNoise } from "@fftsmith/analysis";
import {
  checkFrame,
  checkInteger,
  checkPowerOfTwo,
  quote,
  UsageError,
  type FftBlock,
  type FrameLike,
} from "@fftsmith/core";
import { MAX_LANES } from "@fftsmith/fft-mdc";
import { resolveSetting } from "../cost/estimate.js";
import type { Resources, Setting } from "../cost/tally.js";
import type { Limits } from "./space.js";

export type Frames = Iterable<FrameLike> | AsyncIterable<FrameLike>;

/** `size`, `inputWidth`, `target`, `order`, `interface` and `rounding` are as for `fft`. */
export interface ExploreRequest extends Partial<Omit<Setting, "signalPower">> {
  readonly sqnrDb: number;
  /** Samples a clock; 1 by default. */
  readonly lanes?: number;
  /** In place of `lanes`: the most clocks that a frame may take. */
  readonly clocksPerFrame?: number;
  readonly maxDsp?: number;
  /** Frames to reach the SQNR on, in place of half-scale noise. They are read several times. */
  readonly signal?: Frames;
  /** Search pipelines of this plan alone. */
  readonly plan?: string;
  /** Search only pipelines that halve at every stage, so that all words are equally wide. */
  readonly constantWidth?: boolean;
  /** Counts the cells of a finalist, in place of the estimate. The calls overlap. */
  synthesize?(block: FftBlock): Promise<Pick<Resources, "logic" | "dsp">>;
  onProgress?(message: string): void;
}

/** A request, checked. */
export interface Goal extends Limits {
  readonly lanes: number;
  readonly clocksPerFrame: number;
  /** The request's SQNR and, for noise, a margin for the luck of the draw. */
  readonly sqnrDb: number;
  frames(fft: FftBlock): Frames;
}

/** As many samples as the standard measurement has at 1024 points. */
const NOISE_SAMPLES = 102_400;
const NOISE_MARGIN_DB = 0.05;

async function meanPower(frames: Frames, { size, inputWidth }: Setting): Promise<number> {
  let [sum, samples] = [0, 0];
  for await (const frame of frames) {
    checkFrame(frame, size, inputWidth);
    for (let n = 0; n < size; n++) sum += frame.re[n] ** 2 + (frame.im?.[n] ?? 0) ** 2;
    samples += size;
  }
  if (sum === 0) throw new UsageError("the signal is silent, so it has no SQNR");
  return sum / samples;
}

export async function resolveGoal(request: ExploreRequest): Promise<Goal> {
  const setting = resolveSetting(request);
  const { size } = setting;
  const { sqnrDb, signal, maxDsp } = request;
  if (!(Number.isFinite(sqnrDb) && sqnrDb > 0)) {
    throw new UsageError(`the SQNR must be a positive number of decibels, got ${quote(sqnrDb)}`);
  }
  if (request.lanes !== undefined && request.clocksPerFrame !== undefined) {
    throw new UsageError("lanes and clocksPerFrame both set the rate; give one of the two");
  }
  if (signal && "next" in signal) {
    throw new UsageError(
      "signal is read several times, so it must be an array or the like, not a generator",
    );
  }
  const asked = 2 ** checkPowerOfTwo("lanes", request.lanes ?? 1, 1, size);
  const clocksPerFrame = checkInteger(
    "clocksPerFrame",
    request.clocksPerFrame ?? size / asked,
    1,
    2 ** 40,
  );
  let noise: Frames | undefined;
  return {
    ...setting,
    ...(signal && { signalPower: await meanPower(signal, setting) }),
    maxDsp: maxDsp === undefined ? Infinity : checkInteger("maxDsp", maxDsp, 0, 2 ** 20),
    lanes: Math.min(MAX_LANES, 2 ** Math.max(0, Math.ceil(Math.log2(size / clocksPerFrame)))),
    clocksPerFrame,
    sqnrDb: sqnrDb + (signal ? 0 : NOISE_MARGIN_DB),
    frames: (fft) =>
      signal ?? (noise ??= halfScaleNoise(fft, Math.max(2, Math.ceil(NOISE_SAMPLES / size)))),
  };
}
