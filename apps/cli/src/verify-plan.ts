import {
  accuracyMeter,
  halfScaleNoise,
  measureAccuracy,
  stressFrames,
  type Accuracy,
} from "@fftsmith/analysis";
import {
  isFftBlock,
  UsageError,
  type Block,
  type Check,
  type FftBlock,
  type Settings,
  type TestFrame,
  type Vectors,
} from "@fftsmith/core";
import { readSignal, type SignalFlags, type SignalInput } from "./signal.js";
import { count, tell } from "./terminal.js";

/** Simulation is thousands of times slower than the model, so a long file is cut here by default. */
const USUAL_SAMPLES = 2 ** 16;
const NOISE_SAMPLES = 2 ** 13;

export interface PlanFlags extends SignalFlags {
  readonly seed: number;
  readonly set?: Settings;
}

/** What to simulate, and how the model fared against the mathematics. */
export interface VerifyPlan {
  readonly vectors: Vectors;
  readonly checks: readonly Check[];
  /** Of an FFT: on the signal, or else on half-scale noise. */
  readonly accuracy?: Accuracy;
  readonly input?: SignalInput;
}

async function takeFrames(
  path: string,
  flags: PlanFlags,
  shape: Parameters<typeof readSignal>[2],
): Promise<{ input: SignalInput; frames: TestFrame[] }> {
  const most = flags.frames ?? Math.max(2, Math.floor(USUAL_SAMPLES / shape.frameLength));
  const input = await readSignal(path, { ...flags, frames: most }, shape);
  if (!flags.frames && (flags.start ?? 0) + input.framing.samples < input.signal.length) {
    tell(`  only the first ${count(most, "frame")} are simulated; --frames takes more`);
  }
  const frames: TestFrame[] = [];
  for await (const frame of input.frames()) frames.push({ ...frame, settings: flags.set });
  return { input, frames };
}

async function signalPlan(fft: FftBlock, path: string, flags: PlanFlags): Promise<VerifyPlan> {
  const { inputWidth, numberFormat } = fft;
  const frameLength = fft.shape(flags.set).inputLength;
  const { input, frames } = await takeFrames(path, flags, {
    frameLength,
    inputWidth,
    numberFormat,
  });
  const meter = accuracyMeter(fft);
  for (const frame of frames) meter.add(frame);
  return {
    vectors: fft.frameVectors(frames),
    checks: meter.checks(),
    accuracy: meter.result(),
    input,
  };
}

/** Frames at full scale and of noise; with no `--set`, also with each setting at its far limit. */
function stressPlan(fft: FftBlock, { seed, set, frames }: PlanFlags): VerifyPlan {
  const noise = halfScaleNoise(
    fft,
    frames ?? Math.ceil(NOISE_SAMPLES / fft.shape(set).inputLength),
    seed,
    set,
  );
  const stress = stressFrames(fft, seed, set);
  const limits = fft.config.map(({ name, min, max, initial }) => ({
    [name]: initial === min ? max : min,
  }));
  const others = set ? [] : limits.flatMap((settings) => stressFrames(fft, seed, settings));
  const meter = accuracyMeter(fft);
  for (const frame of [...stress, ...noise, ...others]) meter.add(frame);
  const own = frames === undefined && set === undefined;
  return {
    vectors: own
      ? fft.vectors(seed)
      : fft.frameVectors([...stress, ...noise].slice(0, frames ?? stress.length)),
    checks: [...meter.checks(), ...(fft.checks?.(seed) ?? [])],
    accuracy: measureAccuracy(fft, noise),
  };
}

/** Plans the verification of `block`, on the signal at `path` if there is one. */
export async function planVerification(
  block: Block,
  path: string | undefined,
  flags: PlanFlags,
): Promise<VerifyPlan> {
  if (isFftBlock(block))
    return path === undefined ? stressPlan(block, flags) : signalPlan(block, path, flags);
  if (flags.set)
    throw new UsageError(`--set is for FFTs; ${block.name} takes its settings as flags`);
  const checks = block.checks?.(flags.seed) ?? [];
  if (path === undefined) return { vectors: block.vectors(flags.seed), checks };
  const { processor, frameVectors } = block as Block & Partial<Pick<FftBlock, "frameVectors">>;
  if (!processor || !frameVectors) {
    throw new UsageError(`${block.name} is verified on its own vectors; leave out the signal`);
  }
  const { input, frames } = await takeFrames(path, flags, processor);
  return { vectors: frameVectors.call(block, frames), checks, input };
}
