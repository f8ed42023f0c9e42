import { bitReverse, checkInteger, range } from "@fftsmith/core";
import {
  MAX_LOG2_SIZE,
  stageResolution,
  stageRotation,
  treePlan,
  type Plan,
  type PlanTree,
} from "@fftsmith/fft-plan";
import { twiddleValues, type TwiddleFormat, type TwiddleValues } from "@fftsmith/twiddle-rom";

export interface ToggleOptions {
  /** Bits in each coefficient part, 16 by default. Format "exact" has an integer bit besides. */
  readonly twiddleWidth?: number;
  /** "truncated" by default, as in Qureshi and Gustafsson's counts. */
  readonly format?: TwiddleFormat;
  /** Also count the step from one frame into the next. */
  readonly cyclic?: boolean;
}

/** The switching at one multiplier in one frame. */
export interface RotatorToggles {
  readonly stage: number;
  readonly resolution: number;
  /** Bits that flip, over both coefficient words. */
  readonly toggles: number;
  /** Clocks on which the coefficient is not the one before. */
  readonly changes: number;
}

function ones(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The Hamming distance between the coefficients of two exponents. */
function distanceMeter(
  resolution: number,
  options: ToggleOptions,
): (a: number, b: number) => number {
  const { format = "truncated" } = options;
  const twiddleWidth = checkInteger("twiddleWidth", options.twiddleWidth ?? 16, 4, 31);
  const { re, im }: TwiddleValues = twiddleValues(resolution, twiddleWidth - 1, format);
  const spare = 32 - twiddleWidth - Number(format === "exact");
  return (a, b) => ones((re[a] ^ re[b]) << spare) + ones((im[a] ^ im[b]) << spare);
}

function sumSteps(
  sequence: ArrayLike<number>,
  cyclic: boolean,
  cost: (a: number, b: number) => number,
): number {
  let sum = cyclic ? cost(sequence[sequence.length - 1], sequence[0]) : 0;
  for (let n = 1; n < sequence.length; n++) sum += cost(sequence[n - 1], sequence[n]);
  return sum;
}

/** How much the coefficients switch at each rotator of a feedback pipeline, -j aside. */
export function coefficientToggles(plan: Plan, options: ToggleOptions = {}): RotatorToggles[] {
  const stages = range(plan.log2Size).filter((stage) => stage && stageResolution(plan, stage) > 4);
  const { cyclic = false } = options;
  return stages.map((stage) => {
    const { resolution, sequence } = stageRotation(plan, stage);
    const toggles = sumSteps(sequence, cyclic, distanceMeter(resolution, options));
    const changes = sumSteps(sequence, cyclic, (a, b) => Number(a !== b));
    return { stage, resolution, toggles, changes };
  });
}

interface Candidate {
  readonly tree: PlanTree;
  readonly multipliers: number;
  /** In one pass of the tree, the step back to its start included. */
  readonly toggles: number;
}

/**
 * Of all the trees with as few multipliers as radix-2^2, the one whose coefficients switch least
 * in steady state. The later part of a tree runs once for each bin of the earlier part, while the
 * earlier part is merely slowed down, so the best trees are made of the best smaller ones.
 */
export function quietestPlan(log2Size: number, options: Omit<ToggleOptions, "cyclic"> = {}): Plan {
  checkInteger("log2Size", log2Size, 1, MAX_LOG2_SIZE);
  const best: Candidate[] = [];
  best[1] = { tree: 1, multipliers: 0, toggles: 0 };
  best[2] = { tree: 2, multipliers: 0, toggles: 0 };
  for (let stages = 3; stages <= log2Size; stages++) {
    const distance = distanceMeter(2 ** stages, options);
    const candidates = range(stages - 1).map((index): Candidate => {
      const [a, b] = [index + 1, stages - index - 1];
      const sequence = new Int32Array(2 ** stages).map(
        (_, u) => bitReverse(u >> b, a) * (u % 2 ** b),
      );
      return {
        tree: [best[a].tree, best[b].tree],
        multipliers: best[a].multipliers + best[b].multipliers + 1,
        toggles: best[a].toggles + 2 ** a * best[b].toggles + sumSteps(sequence, true, distance),
      };
    });
    [best[stages]] = candidates.sort(
      (x, y) => x.multipliers - y.multipliers || x.toggles - y.toggles,
    );
  }
  return treePlan(best[log2Size].tree);
}
