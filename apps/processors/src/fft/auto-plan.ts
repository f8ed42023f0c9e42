import { range, type Target } from "@fftsmith/core";
import { treePlan, type Plan, type PlanTree } from "@fftsmith/fft-plan";

/** What a plan is chosen for. */
export interface PlanGoal {
  readonly target: Target;
  /** Whether products go to DSP blocks. */
  readonly dsp: boolean;
  /** Whether a small set of exponents makes a rotator smaller, as it does not a CORDIC. */
  readonly constants: boolean;
}

/** Rough cells in a rotator of 16-bit samples, by log2 of its resolution. Only the order matters. */
function rotatorCost(log2Resolution: number, { target, dsp, constants }: PlanGoal): number {
  if (log2Resolution <= 2) return 0;
  // A table has a column of LUTs for each 64 words until it moves to RAM.
  const table = Math.min(2 ** log2Resolution, 128) + 8 * log2Resolution ** 2;
  if (!constants) return 4000 + table;
  if (dsp && (target === "xc7" || target === "ecp5")) return 600 + table / 4;
  return [320, 630][log2Resolution - 3] ?? 900 + table / 4;
}

/** The tree whose rotators cost least in all. */
export function autoPlan(log2Size: number, goal: PlanGoal): Plan {
  const best: { tree: PlanTree; cost: number }[] = [];
  best[1] = { tree: 1, cost: 0 };
  for (let stages = 2; stages <= log2Size; stages++) {
    // Of equal splits, the one with fewer early stages has the smaller index generator.
    const splits = range(stages - 1).map((index) => {
      const [earlier, later] = [best[index + 1], best[stages - index - 1]];
      const tree: PlanTree = stages === 2 ? 2 : [earlier.tree, later.tree];
      return { tree, cost: earlier.cost + later.cost + rotatorCost(stages, goal) };
    });
    best[stages] = splits.reduce((least, split) => (split.cost < least.cost ? split : least));
  }
  return treePlan(best[log2Size].tree);
}
