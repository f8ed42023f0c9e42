import {
  checkChoice,
  checkInteger,
  checkPowerOfTwo,
  range,
  UsageError,
  type Random,
} from "@fftsmith/core";
import { anneal } from "../search/anneal.js";
import { analyzeStages, checkSetting, radix2kStages } from "./model.js";
import type { Radix2kAnalysis, Radix2kDesign, Radix2kSetting, Radix2kStage } from "./model.js";

export interface Radix2kSearch extends Radix2kSetting {
  readonly size: number;
  /** The last stage's width. */
  readonly outputWidth: number;
  /** The least memory for an SQNR, or the best SQNR in so much memory. */
  readonly goal: { readonly sqnrDb: number } | { readonly memoryBits: number };
  /** Keep these groups, and choose only the word lengths. */
  readonly groups?: readonly number[];
  /** "annealing" by default. */
  readonly method?: "exhaustive" | "annealing";
  readonly seed?: number;
}

export interface Radix2kOptimum extends Radix2kDesign, Radix2kAnalysis {
  /** Designs that were evaluated. */
  readonly candidates: number;
}

type Choice = Pick<Radix2kDesign, "groups" | "widths">;

const MAX_EXHAUSTIVE = 5e7;
const RESTARTS = 4;
const STEPS_A_STAGE = 600;

/** Groups that end after the stages whose bit is set in `cuts`. */
function groupsOf(cuts: number, stages: number): number[] {
  const ends = range(stages).filter((stage) => stage === stages - 1 || (cuts >> stage) & 1);
  return ends.map((end, index) => end - (ends[index - 1] ?? -1));
}

function* risingWidths(from: number, to: number, count: number): Generator<number[]> {
  if (count === 1) return yield [to];
  for (let width = from; width <= to; width++) {
    for (const rest of risingWidths(width, to, count - 1)) yield [width, ...rest];
  }
}

function exhaust(
  search: Radix2kSearch,
  stages: number,
  energy: (choice: Choice) => number,
): Choice {
  const { inputWidth, outputWidth } = search;
  const plans = search.groups
    ? [search.groups]
    : range(2 ** (stages - 1)).map((cuts) => groupsOf(cuts, stages));
  const count = range(stages - 1).reduce(
    (ways, n) => (ways * (outputWidth - inputWidth + n + 1)) / (n + 1),
    plans.length,
  );
  if (count > MAX_EXHAUSTIVE) {
    throw new UsageError(
      `${count.toPrecision(2)} designs are too many to list; use method "annealing"`,
    );
  }
  let best: { choice: Choice; energy: number } | undefined;
  for (const widths of risingWidths(inputWidth, outputWidth, stages)) {
    for (const groups of plans) {
      const tried = { choice: { groups, widths }, energy: energy({ groups, widths }) };
      if (!best || tried.energy < best.energy) best = tried;
    }
  }
  return best!.choice;
}

/** Moves one bit of growth from one stage to another. */
function moveWidths(
  widths: readonly number[],
  inputWidth: number,
  random: Random,
): readonly number[] {
  const growing = range(widths.length).filter(
    (stage) => widths[stage] > (widths[stage - 1] ?? inputWidth),
  );
  if (growing.length === 0) return widths;
  const from = growing[random.integer(0, growing.length - 1)];
  const to = random.integer(0, widths.length - 1);
  return widths.map((width, stage) => width - Number(stage >= from) + Number(stage >= to));
}

/** Takes a stage from up to half of the groups, and gives each to any group, old or new. */
function moveGroups(groups: readonly number[], random: Random): number[] {
  // A zero on either side of each group is the place of a new one.
  const slots = [0, ...groups.flatMap((group) => [group, 0])];
  for (let left = random.integer(1, Math.max(1, groups.length >> 1)); left > 0; left--) {
    const filled = range(slots.length).filter((slot) => slots[slot] > 0);
    slots[filled[random.integer(0, filled.length - 1)]]--;
    slots[random.integer(0, slots.length - 1)]++;
  }
  return slots.filter((group) => group > 0);
}

function annealed(
  search: Radix2kSearch,
  stages: number,
  energy: (choice: Choice) => number,
): Choice {
  const start = {
    groups: search.groups ?? [stages],
    widths: range(stages).map(() => search.outputWidth),
  };
  const move = ({ groups, widths }: Choice, random: Random): Choice => {
    const what = search.groups ? 0 : random.integer(0, 2);
    return {
      groups: what === 0 ? groups : moveGroups(groups, random),
      widths: what === 1 ? widths : moveWidths(widths, search.inputWidth, random),
    };
  };
  const runs = range(RESTARTS).map((run) => {
    const seed = (search.seed ?? 1) * RESTARTS + run;
    return anneal<Choice>({
      start,
      move,
      energy,
      seed,
      steps: STEPS_A_STAGE * stages,
      temperatures: [0.03, 3e-4],
    });
  });
  return runs.reduce((best, run) => (run.energy < best.energy ? run : best)).state;
}

/** Chooses groups and word lengths together. Of designs equal on the goal, the other figure decides. */
export function optimizeRadix2k(search: Radix2kSearch): Radix2kOptimum {
  const { size, outputWidth, goal, groups: fixed, method = "annealing", seed, ...setting } = search;
  checkSetting(setting);
  checkInteger("outputWidth", outputWidth, setting.inputWidth, 50);
  checkInteger("seed", seed ?? 1, 0, 2 ** 28);
  const stages = checkPowerOfTwo("size", size, 2, 65536);
  if (fixed && !(fixed.every((group) => group >= 1) && radix2kStages(fixed).length === stages)) {
    throw new UsageError(
      `groups must be positive and add up to ${stages}, got ${fixed.join(", ")}`,
    );
  }
  const known = new Map<string, Radix2kStage[]>();
  const analyze = ({ groups, widths }: Choice): Radix2kAnalysis => {
    const key = groups.join();
    if (!known.has(key)) known.set(key, radix2kStages(groups));
    return analyzeStages(setting, known.get(key)!, widths);
  };
  // On this scale 0.01 is 1 % of memory, or 0.5 dB. Missing the goal costs more than any saving.
  const shortfall = ({ sqnrDb, memoryBits }: Radix2kAnalysis): number =>
    "sqnrDb" in goal ? (goal.sqnrDb - sqnrDb) / 50 : Math.log(memoryBits / goal.memoryBits);
  let candidates = 0;
  const energy = (choice: Choice): number => {
    const analysis = analyze(choice);
    candidates++;
    if (!(shortfall(analysis) <= 0)) return 100 + 10 * shortfall(analysis);
    const [memory, noise] = [Math.log(analysis.memoryBits), -analysis.sqnrDb / 50];
    return "sqnrDb" in goal ? memory + 1e-9 * noise : noise + 1e-9 * memory;
  };
  const run =
    checkChoice("method", method, ["exhaustive", "annealing"]) === "exhaustive"
      ? exhaust
      : annealed;
  const choice = run(search, stages, energy);
  const analysis = analyze(choice);
  if (shortfall(analysis) <= 0) return { ...setting, ...choice, ...analysis, candidates };
  const closest = `${analysis.sqnrDb.toFixed(2)} dB in ${analysis.memoryBits} bits`;
  throw new UsageError(
    `no design with outputWidth ${outputWidth} meets the goal; the closest has ${closest}`,
  );
}
