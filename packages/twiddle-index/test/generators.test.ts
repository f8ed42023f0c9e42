import { range } from "@fftsmith/core";
import { evenExponentPlan, treePlan, type PlanTree } from "@fftsmith/fft-plan";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { expect, test } from "vitest";
import {
  accumulatingIndex,
  coefficientGenerator,
  coefficientToggles,
  quietestPlan,
  twiddleUnit,
} from "../src/index.js";

function trees(stages: number): PlanTree[] {
  if (stages === 1) return [1];
  return range(stages - 1).flatMap((a) =>
    trees(a + 1).flatMap((earlier) =>
      trees(stages - a - 1).map((later): PlanTree => [earlier, later]),
    ),
  );
}

test.each([5, 6, 7])("no tree of %i stages with as few multipliers is quieter", (stages) => {
  const cost = (plan = quietestPlan(stages, { twiddleWidth: 11 })) => {
    const rotators = coefficientToggles(plan, { twiddleWidth: 11, cyclic: true });
    return rotators.reduce((sum, { toggles }) => sum + 1e6 + toggles, 0);
  };
  expect(cost()).toBe(Math.min(...trees(stages).map((tree) => cost(treePlan(tree)))));
});

test("the accumulator serves an inner rotator, whose exponent is held for several clocks", async () => {
  const plan = treePlan([1, [[3, 2], 2]]);
  const block = coefficientGenerator({
    plan,
    stage: 4,
    twiddleWidth: 9,
    indexGenerator: accumulatingIndex,
  });
  await assertMatchesModel(block, { gaps: 0.3 });
  await assertLintClean(block);
});

test("what cannot be built is refused with the cause", () => {
  expect(() => accumulatingIndex(evenExponentPlan(7), 1)).toThrow(/not one product/);
  expect(() => twiddleUnit({ maxSize: 1000 })).toThrow(/try 512 or 1024/);
  expect(() => twiddleUnit({ maxSize: 16 }).model({ count: 0n, size_code: 3n })).toThrow(
    /size_code/,
  );
});
