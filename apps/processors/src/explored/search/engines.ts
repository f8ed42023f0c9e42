import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { memoryCore } from "@fftsmith/fft-memory";
import { engineTurns, estimateEngine, type EngineSketch } from "../cost/engine.js";
import { NARROWEST } from "../cost/pipeline.js";
import {
  clamp,
  nudge,
  nudgeTwiddle,
  rotatorChoices,
  twiddleWidthFor,
  type Limits,
  type Space,
} from "./space.js";

type Build = Pick<EngineSketch, "radix" | "butterflies" | "doubleBuffer">;
type EngineState = EngineSketch & { readonly firstTwiddleWidth: number };

/** Radix and butterflies, slowest first. */
const SHAPES = [
  [2, 1],
  [2, 2],
  [4, 1],
  [4, 2],
  [4, 4],
];
const SHORTEST = 16;

/** In-place engines of one shape: their word lengths and their rotator. */
export function engineSpace(limits: Limits, build: Build): Space<EngineState> {
  const { size, inputWidth, signalPower } = limits;
  const rotators = rotatorChoices(limits, engineTurns(size, build.radix, build.butterflies)[0]);
  const sketchOf = (state: EngineState): EngineSketch => {
    const { outputWidth, guardBits, twiddleWidth, rotator } = state;
    return { ...build, outputWidth, guardBits, twiddleWidth, rotator };
  };
  return {
    start(sqnrDb) {
      const drop = Math.floor(Math.log2(signalPower * size * 10 ** (-sqnrDb / 10)) / 2);
      const outputWidth = clamp(inputWidth + Math.log2(size) + 1 - drop, NARROWEST, 48);
      const twiddleWidth = twiddleWidthFor(sqnrDb);
      return {
        ...build,
        outputWidth,
        guardBits: 0,
        twiddleWidth,
        firstTwiddleWidth: twiddleWidth,
        rotator: rotators[0],
      };
    },
    move(state, random) {
      const often = (): boolean => random.integer(0, 2) === 0;
      return {
        ...state,
        ...(often() && { outputWidth: state.outputWidth + nudge(random) }),
        ...(often() && { guardBits: clamp(state.guardBits + nudge(random), 0, 3) }),
        ...(often() && { twiddleWidth: nudgeTwiddle(state, random) }),
        ...(often() && { rotator: rotators[random.integer(0, rotators.length - 1)] }),
      };
    },
    estimate: (state) => estimateEngine(limits, sketchOf(state)),
    options: (state) => ({ architecture: "memory", ...sketchOf(state) }),
  };
}

/** The two smallest engines with one buffer, and with two, that finish a frame in time. */
export function engineSpaces(limits: Limits, clocksPerFrame: number): Space<EngineState>[] {
  const { size } = limits;
  if (limits.interface === "bare" || size < SHORTEST) return [];
  const inTime = (build: Build): boolean => {
    const banks = build.radix * build.butterflies;
    const least = Math.max(
      size,
      (Math.ceil(Math.log2(size) / Math.log2(build.radix)) * size) / banks,
    );
    if (size < 2 * banks || least + (build.doubleBuffer ? 0 : size) >= clocksPerFrame) return false;
    // With time to spare, there is no need to ask the engine itself.
    if (3 * least + 1000 <= clocksPerFrame) return true;
    return (
      memoryCore({ ...build, size, rotator: multiplierRotator() }).frameCycles <= clocksPerFrame
    );
  };
  return [false, true].flatMap((doubleBuffer) => {
    const builds: Build[] = [];
    for (const [radix, butterflies] of SHAPES) {
      const build = { radix, butterflies, doubleBuffer };
      if (builds.length < 2 && inTime(build)) builds.push(build);
    }
    return builds.map((build) => engineSpace(limits, build));
  });
}
