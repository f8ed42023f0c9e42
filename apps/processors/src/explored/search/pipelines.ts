import type { Random } from "@fftsmith/core";
import type { StageFormat } from "@fftsmith/fft-plan";
import { stagesText } from "../../fft/stage-text.js";
import {
  estimatePipeline,
  NARROWEST,
  WIDEST_OUTPUT,
  type PipelineSketch,
} from "../cost/pipeline.js";
import type { StageTurns } from "../cost/turns.js";
import {
  clamp,
  nudge,
  nudgeTwiddle,
  rotatorChoices,
  twiddleWidthFor,
  type Limits,
  type Space,
} from "./space.js";
import { rotateTree, treeText, treeTurns, type Tree } from "./trees.js";

/** A plan with its rotators; it can change only if it has its tree. */
export interface Placement {
  readonly plan: string;
  readonly stages: readonly StageTurns[];
  readonly tree?: Tree;
}

export interface PipelineState extends Placement {
  /**
   * The low bits dropped in all by the input, and by each stage if it rounds. A stage keeps its
   * figure while it does not round, so that moving a rotator there finds a sensible one.
   */
  readonly drops: readonly number[];
  /** For stages with no rotator: whether to spend an adder on rounding. */
  readonly rounds: readonly boolean[];
  /** Each stage's rotator, counted round and round its choices. */
  readonly picks: readonly number[];
  readonly twiddleWidth: number;
  readonly firstTwiddleWidth: number;
}

export function treePlacement(tree: Tree, lanes: number): Placement {
  return { tree, plan: treeText(tree), stages: treeTurns(tree, lanes) };
}

function sketchOf(limits: Limits, lanes: number, state: PipelineState): PipelineSketch {
  const { stages, drops, rounds, picks, twiddleWidth } = state;
  let dropped = Math.max(0, drops[0]);
  const inputShift = dropped;
  const formats = stages.map(({ turns }, index): StageFormat => {
    const wanted = drops[index + 1] - dropped;
    const rounding = rounds[index] || index === stages.length - 1;
    const shift = turns.length > 0 ? wanted : rounding ? Math.max(0, wanted) : 0;
    dropped += shift;
    return index === 0 && inputShift > 0 ? { inputShift, shift } : { shift };
  });
  const rotators = stages.map(({ turns }, index) => {
    const choices = turns.length > 0 ? rotatorChoices(limits, turns[0]) : ["csd"];
    return choices[picks[index] % choices.length];
  });
  return { lanes, stages, formats, rotators, twiddleWidth };
}

/** Gives each rounding an equal share of the noise: half a bit goes at each stage. */
function startDrops(
  limits: Limits,
  sqnrDb: number,
  stages: number,
  constantWidth: boolean,
): number[] {
  const { inputWidth, signalPower } = limits;
  const share = (6 * signalPower * 10 ** (-sqnrDb / 10)) / (constantWidth ? 4 : stages + 2);
  const ideal = (stage: number): number => Math.floor((Math.log2(share) + stage) / 2);
  return Array.from({ length: stages + 1 }, (_, stage) => {
    const wanted = constantWidth ? ideal(stages) - (stages - stage) : ideal(stage);
    const full = inputWidth + stage + 1;
    return clamp(
      wanted,
      full - WIDEST_OUTPUT + (constantWidth ? 0 : (stages - stage) >> 1),
      full - NARROWEST - 2,
    );
  });
}

function moveWords(state: PipelineState, random: Random): Partial<PipelineState> {
  const { drops, rounds } = state;
  const from = random.integer(0, drops.length - 1);
  const kind = random.integer(0, 5);
  if (kind === 0)
    return { rounds: rounds.with(from % rounds.length, !rounds[from % rounds.length]) };
  const [step, other] = [nudge(random), random.integer(0, drops.length - 1)];
  const change = (at: number): number => {
    if (kind === 1) return at >= Math.min(from, other) && at <= Math.max(from, other) ? step : 0;
    // Trading a bit between two places crosses the ridge that the SQNR limit makes.
    return Number(at === from) * step - (kind <= 3 ? Number(at === other) * step : 0);
  };
  // A stage that does not round would drift, so no figure strays far from the one before.
  const moved = drops.map((drop, at) => drop + change(at));
  return moved.some((drop, at) => at > 0 && Math.abs(drop - moved[at - 1] - 0.5) > 3)
    ? {}
    : { drops: moved };
}

/** Feedback or commutator pipelines: their word lengths, their rotators and perhaps their plan. */
export function pipelineSpace(
  limits: Limits,
  lanes: number,
  placement: Placement,
  constantWidth = false,
): Space<PipelineState> {
  const count = placement.stages.length;
  const change = (state: PipelineState, random: Random): Partial<PipelineState> => {
    const kind = random.integer(0, 9);
    if (kind === 0 && !state.tree) return { twiddleWidth: nudgeTwiddle(state, random) };
    if (kind <= 2)
      return { picks: state.picks.with(random.integer(0, count - 1), random.integer(0, 11)) };
    if (kind <= 5 && state.tree) return treePlacement(rotateTree(state.tree, random), lanes);
    if (!constantWidth) return moveWords(state, random);
    const step = nudge(random);
    return { drops: state.drops.map((drop) => drop + step) };
  };
  return {
    start: (sqnrDb) => ({
      ...placement,
      drops: startDrops(limits, sqnrDb, count, constantWidth),
      rounds: placement.stages.map(() => constantWidth),
      picks: placement.stages.map(() => 0),
      twiddleWidth: twiddleWidthFor(sqnrDb),
      firstTwiddleWidth: twiddleWidthFor(sqnrDb),
    }),
    move(state, random) {
      const moved = { ...state, ...change(state, random) };
      return random.integer(0, 2) > 0 ? moved : { ...moved, ...change(moved, random) };
    },
    estimate: (state) => estimatePipeline(limits, sketchOf(limits, lanes, state)),
    options(state) {
      const { formats, rotators, stages, twiddleWidth } = sketchOf(limits, lanes, state);
      const names = rotators.filter((_, index) => stages[index].resolution > 4);
      return {
        architecture: lanes === 1 ? "sdf" : lanes === limits.size ? "parallel" : "mdc",
        ...(lanes > 1 && { lanes }),
        plan: state.plan,
        stages: stagesText(formats),
        ...(names.length > 0 && { rotators: names.join() }),
        twiddleWidth,
      };
    },
  };
}
