import { flowSqnr, type NoiseStage } from "@fftsmith/analysis";
import { range, rotatorRequest } from "@fftsmith/core";
import { NARROWEST, WIDEST_OUTPUT } from "./pipeline.js";
import { Tally, type Estimate, type Setting, type TermListener } from "./tally.js";
import { specimenOf, type Turn } from "./turns.js";

/** An unscaled in-place engine of radix 2 or 4; these are its options under `fft`. */
export interface EngineSketch {
  readonly radix: number;
  readonly butterflies: number;
  readonly doubleBuffer: boolean;
  readonly outputWidth: number;
  readonly guardBits: number;
  readonly twiddleWidth: number;
  readonly rotator: string;
}

/** The largest magnitude that the engine leaves room for, as a share of full scale. */
const WORKING_RANGE = 0.85;

/** The rotators of all butterflies: each word but the first has one. */
export function engineTurns(size: number, radix: number, butterflies: number): Turn[] {
  return (radix === 2 ? [size] : [size, size, size / 2]).map((resolution) => ({
    resolution,
    angles: resolution / 8,
    constant: false,
    count: butterflies,
  }));
}

/** Undefined if the engine cannot be built. */
export function estimateEngine(
  setting: Setting,
  sketch: EngineSketch,
  listener?: TermListener,
): Estimate | undefined {
  const { size, inputWidth, rounding } = setting;
  const { radix, butterflies, outputWidth, guardBits, twiddleWidth, rotator } = sketch;
  const [log2Size, radixBits, banks] = [Math.log2(size), Math.log2(radix), radix * butterflies];
  const width = Math.max(outputWidth, inputWidth + 1) + guardBits;
  if (outputWidth < NARROWEST || width + radixBits > WIDEST_OUTPUT) return undefined;

  const tally = new Tally(setting.target, "memory", listener);
  const turns = engineTurns(size, radix, butterflies);
  const specimens = turns.map((turn) => specimenOf(rotator, turn, twiddleWidth, rounding));
  const request = rotatorRequest({
    exponents: [],
    inputWidth: width + radixBits,
    inputBound: WORKING_RANGE * 2 ** (width + radixBits - 1),
    outputWidth: width,
    shift: radixBits,
    twiddleWidth,
  });
  turns.forEach((turn, at) => tally.rotators(rotator, turn, specimens[at], { request }, 0));
  const buffers = sketch.doubleBuffer ? 2 : 1;
  tally.memory(size / banks, 2 * width, buffers * banks, true);
  tally.add("butterflyBits", banks * radixBits * width);
  tally.add("roundBits", butterflies * width + (width > outputWidth ? outputWidth : 0));
  tally.add("crossbarBits", banks * Math.log2(banks) * width);
  // Where a group is not one whole butterfly, its lanes are also permuted from pass to pass.
  const twisted = Number(butterflies > 1 || log2Size % radixBits !== 0);
  tally.add("twistBits", twisted * banks * banks * width);
  tally.add("twistAddressBits", twisted * banks * log2Size);
  tally.add("secondBufferBits", (buffers - 1) * banks * width);
  tally.add("portBits", buffers * banks * (2 * width + log2Size));
  tally.add("addressBits", banks * log2Size);
  tally.add("counterBits", log2Size * log2Size);
  tally.finish(setting, 1, outputWidth, true);

  // Each pass divides by its radix in its rotators; the last has none to apply.
  const stages = range(log2Size).map((index): NoiseStage => {
    const inputShift = index === 0 ? inputWidth + 1 - width : 0;
    const left = log2Size - index - 1;
    const first = left + radixBits > log2Size;
    if (left % radixBits !== 0) return { inputShift, shift: 0 };
    const through = 1 - 1 / (first ? 2 : radix);
    const turned = Math.max(0, through * (1 - 2 ** -left) - 2 ** -(left + radixBits));
    return {
      inputShift,
      shift: first ? 1 : radixBits,
      rotator: specimens[0].noise,
      turned,
      through,
    };
  });
  const sqnrDb = flowSqnr(stages, setting.signalPower, rounding, width - outputWidth);
  return { logic: tally.logic, dsp: tally.dsp, memoryBits: tally.memoryBits, outputWidth, sqnrDb };
}
