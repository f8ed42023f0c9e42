import { parsePlan } from "@fftsmith/fft-plan";
import { planTurns } from "../cost/turns.js";
import { engineSpaces } from "./engines.js";
import { pipelineSpace, treePlacement } from "./pipelines.js";
import type { ExploreRequest, Goal } from "./request.js";
import { Survey } from "./survey.js";
import { splitTree, treeText } from "./trees.js";

/** Annealing steps for each stage of the transform. */
export const STEPS_A_STAGE = 160;
const PLANS_KEPT = 4;

/** Trees to start from: radix-2^2, radix-2^4, and even halves. */
const SPLITS = [
  (): number => 2,
  (stages: number): number => (stages > 4 ? 4 : 2),
  (stages: number): number => 2 * Math.ceil(stages / 4),
];

/** The plans that do best when annealing may change the plan too. */
function promisingPlans(goal: Goal, constantWidth?: boolean): string[] {
  const { lanes, sqnrDb } = goal;
  const stages = Math.log2(goal.size);
  const starts = SPLITS.map((split) => splitTree(stages, split));
  const found = starts.flatMap((tree, index) => {
    const survey = new Survey(
      goal,
      pipelineSpace(goal, lanes, treePlacement(tree, lanes), constantWidth),
    );
    survey.aim(sqnrDb, 2 * STEPS_A_STAGE * stages, index + 1);
    return survey.reaching(sqnrDb).slice(0, 8);
  });
  const plans = new Set(found.sort((a, b) => a.cost - b.cost).map(({ state }) => state.plan));
  // With several lanes the rotators were only guessed at, so the usual plans get their chance too.
  const usual = lanes > 1 || plans.size === 0 ? starts.map(treeText) : [];
  return [...new Set([...[...plans].slice(0, PLANS_KEPT - (usual.length && 2)), ...usual])];
}

/** A survey of each family of designs that has the rate, already aimed at the SQNR. */
export function openSurveys(goal: Goal, { plan, constantWidth }: ExploreRequest): Survey[] {
  const stages = Math.log2(goal.size);
  const pipelines = (plan === undefined ? promisingPlans(goal, constantWidth) : [plan]).map(
    (text) => {
      const placement = { plan: text, stages: planTurns(parsePlan(text, stages), goal.lanes) };
      return new Survey<unknown>(goal, pipelineSpace(goal, goal.lanes, placement, constantWidth));
    },
  );
  const engines =
    plan === undefined && !constantWidth ? engineSpaces(goal, goal.clocksPerFrame) : [];
  const surveys = [...pipelines, ...engines.map((space) => new Survey<unknown>(goal, space))];
  for (const survey of surveys)
    survey.aim(goal.sqnrDb, STEPS_A_STAGE * (pipelines.includes(survey) ? 2 * stages : 2));
  return surveys;
}
