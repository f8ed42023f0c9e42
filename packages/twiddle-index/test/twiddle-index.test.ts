import { expect, it } from "vitest";
import { bitReverse, operatorBlock, range } from "@fftsmith/core";
import { parsePlan, stageRotation } from "@fftsmith/fft-plan";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { twiddleIndex } from "@fftsmith/twiddle-index";

it.each([
  ["2", 2, 1],
  ["3,4", 7, 3],
  ["radix-2-dit", 7, 6],
  ["even-exponent", 9, 1],
  ["even-exponent", 9, 2],
  ["8,8", 16, 8],
])(
  "gives the exponents of plan %s at 2^%i points after stage %i",
  async (text, log2Size, stage) => {
    const plan = parsePlan(text, log2Size);
    const { hardware, width, latencyCycles } = twiddleIndex(plan, stage);
    const { exponentAt } = stageRotation(plan, stage);
    const block = operatorBlock({
      name: "index",
      summary: "under test",
      hardware,
      latencyCycles,
      inputs: [{ name: "position", width: log2Size }],
      outputs: [{ name: "exponent", width }],
      model: ({ position }) => ({ exponent: BigInt(exponentAt(Number(position))) }),
      ...(log2Size < 10 && {
        stimulus: () => range(plan.size).map((p) => ({ position: BigInt(p) })),
      }),
    });
    await assertLintClean(block);
    await assertMatchesModel(block, { gaps: 0.2 });
  },
);

it("is the product of the reversed top bits and the low bits between two groups", () => {
  const expected = range(128).map((p) => bitReverse(p >> 4, 3) * (p % 16));
  expect([...stageRotation(parsePlan("3,4", 7), 3).sequence]).toEqual(expected);
});
