import { bitReverse, noiseFrame, range, seededRandom } from "@fftsmith/core";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, test } from "vitest";
import { fftBlock, insertPrefix, removePrefix } from "../src/index.js";
import { toyCore } from "./toy-core.js";

const reversed = range(8).map((position) => bitReverse(position, 3));
const ramp = (length: number) => ({ re: range(length).map((n) => 2 * n) });

describe.each([
  ["removal", removePrefix, {}, 2],
  ["removal on two lanes, with pauses", removePrefix, { lanes: 2, pause: 3, configured: true }, 4],
  ["insertion", insertPrefix, { latency: 20 }, 3],
  ["insertion from bit-reversed order", insertPrefix, { bins: reversed, exponentWidth: 2 }, 2],
  ["insertion at 12 points", insertPrefix, { size: 12, configured: true, latency: 1 }, 12],
  ["insertion on two lanes, with pauses", insertPrefix, { lanes: 2, pause: 3 }, 2],
  ["insertion with a frame in one beat", insertPrefix, { lanes: 8 }, 8],
] as const)("%s", (_, wrap, options, length) => {
  const block = fftBlock(wrap(toyCore(options), { length }), { direction: "runtime" });

  test("is lint-clean", () => assertLintClean(block));

  test("matches its model as the length changes", async () => {
    await assertMatchesModel(block);
    await assertMatchesModel(block, { gaps: 0.3, stalls: 0.3, resetAtCycle: 30, seed: 2 });
  });

  test("has the stated latency and rate", async () => {
    const random = seededRandom(1);
    const { inputLength, bins } = block.shape();
    const vectors = block.frameVectors(range(6).map(() => noiseFrame(random, inputLength, 10)));
    const run = await assertMatchesModel(block, { vectors });
    expect(run.latencyCycles).toBe(block.latencyCycles);
    const start = (frame: number) => run.outputCycles[(frame * bins.length) / block.lanes];
    expect(start(5) - start(4)).toBe(block.frameCycles);
  });
});

test("removal drops the start of the frame", () => {
  const { re } = removePrefix(toyCore({ size: 4 }), { length: 1 }).model(ramp(7), { prefix: 3 });
  expect([...re]).toEqual([6, 8, 10, 12]);
});

test("insertion repeats the end of the frame, in natural order", () => {
  const core = insertPrefix(toyCore({ size: 4, bins: [0, 2, 1, 3] }), { length: 2 });
  expect([...core.model(ramp(4)).re]).toEqual([2, 6, 0, 4, 2, 6]);
  expect(core.shape().bins).toEqual([2, 3, 0, 1, 2, 3]);
  expect(core.structure.memoryWords).toBe(4);
});

test("what cannot work is refused", () => {
  expect(() => removePrefix(toyCore(), { length: 9 })).toThrow("from 0 to 8, got 9");
  expect(() => removePrefix(toyCore({ lanes: 2 }), { length: 3 })).toThrow("multiple of the 2");
  expect(() => insertPrefix(toyCore({ lanes: 2, bins: reversed }), { length: 2 })).toThrow(
    "needs natural order",
  );
  expect(() => insertPrefix(removePrefix(toyCore(), { length: 1 }), { length: 1 })).toThrow(
    "has a cyclic prefix already",
  );
});
