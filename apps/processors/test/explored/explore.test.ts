import { fftChecks, halfScaleNoise, measureAccuracy, stressFrames } from "@fftsmith/analysis";
import { assertMatchesModel } from "@fftsmith/testbench";
import { describe, expect, it } from "vitest";
import { buildDesign, estimateDesign, explore } from "../../src/index.js";

const small = { size: 64, inputWidth: 12, sqnrDb: 45 };
const answer = ({ best, front }) => ({ best, front });

describe("explore", () => {
  it("finds a design that has the SQNR, cannot overflow and beats constant widths", async () => {
    const result = await explore(small);
    const { best, design, front, unmet } = result;
    const fft = design.block;
    expect(unmet).toBeUndefined();
    expect(best.measured).toBe(true);
    expect(measureAccuracy(fft, halfScaleNoise(fft, 1000, 7)).sqnrDb).toSatisfy(
      (db) => db >= 45 && db < 47,
    );
    expect(fft.canOverflow).toBe(false);
    for (const { measured, limit } of fftChecks(fft, stressFrames(fft)))
      expect(measured).toBeLessThanOrEqual(limit);
    await assertMatchesModel(fft, { vectors: fft.frameVectors(stressFrames(fft).slice(0, 2)) });

    expect(front).toContain(best);
    expect(front.length).toBeGreaterThan(5);
    front.slice(1).forEach((each, before) => {
      expect(each.cost).toBeGreaterThan(front[before].cost);
      expect(each.sqnrDb).toBeGreaterThan(front[before].sqnrDb);
    });
    const plain = await explore({ ...small, plan: "radix-2^2", constantWidth: true });
    expect(new Set(plain.best.options.stages.split(",").slice(2))).toEqual(new Set(["1"]));
    expect(best.cost).toBeLessThan(0.95 * plain.best.cost);
    expect(answer(await explore(small))).toEqual(answer(result));
  });

  it.each([
    [{ lanes: 2 }, "mdc", 16],
    [{ clocksPerFrame: 9 }, "mdc", 8],
    [{ clocksPerFrame: 1000 }, "memory", 1000],
    [{ clocksPerFrame: 1000, interface: "bare" }, "sdf", 32],
    [{ size: 8, lanes: 8 }, "parallel", 1],
  ])("meets the rate %j", async (rate, architecture, clocks) => {
    const { best, design, unmet } = await explore({ ...small, size: 32, ...rate });
    expect([best.options.architecture, unmet]).toEqual([architecture, undefined]);
    expect(design.block.frameCycles).toBeLessThanOrEqual(clocks);
    expect(Math.abs(estimateDesign(design).sqnrDb - best.sqnrDb)).toBeLessThan(1);
  });

  it.each([0, 3])("keeps within %i DSP blocks", async (maxDsp) => {
    const { best, design } = await explore({ ...small, size: 256, maxDsp });
    expect(best.dsp).toBe(maxDsp);
    expect(best.options.rotators.split(",").filter((name) => name === "multiplier")).toHaveLength(
      maxDsp / 3,
    );
    expect(design.block.size).toBe(256);
  });

  it("spends more bits on a quiet signal", async () => {
    const tone = (n) => Math.round(20 * Math.cos(0.7 * n));
    const signal = [0, 64].map((start) => ({
      re: Array.from({ length: 64 }, (_, n) => tone(start + n)),
    }));
    const { best, design } = await explore({ ...small, signal });
    expect(measureAccuracy(design.block, signal).sqnrDb).toBe(best.sqnrDb);
    expect(best.sqnrDb).toBeGreaterThanOrEqual(45);
    expect(best.outputWidth).toBeGreaterThan(18);
  });

  it("lets real counts overrule the estimates", async () => {
    const blocks = [];
    const synthesize = async (block) => ({ logic: 5000 - 1000 * blocks.push(block), dsp: 0 });
    const { best, design } = await explore({ ...small, size: 256, synthesize });
    expect(blocks.length).toBeGreaterThan(1);
    expect(design.block).toBe(blocks.at(-1));
    expect(best).toMatchObject({ logic: 5000 - 1000 * blocks.length, synthesized: true });
  });

  it("names the limit that binds, and comes as close as it can", async () => {
    const { best, unmet } = await explore({ size: 8, sqnrDb: 400 });
    expect(unmet.limit).toBe("sqnr");
    expect(best.sqnrDb).toBeGreaterThan(220);
  });

  it.each([
    [{ size: 1000 }, /try 512 or 1024/],
    [{ sqnrDb: NaN }, /positive number of decibels/],
    [{ lanes: 128 }, /lanes must be a power of two from 1 to 64/],
    [{ lanes: 2, clocksPerFrame: 5 }, /give one of the two/],
    [{ signal: [{ re: Array(64).fill(0) }] }, /silent/],
    [{ plan: "2,2" }, /has 4 stages/],
  ])("refuses %j", async (request, cause) => {
    await expect(explore({ ...small, ...request })).rejects.toThrow(cause);
  });
});

it("estimates any plain fft, and nothing else", () => {
  const design = buildDesign("fft", { size: 256, scaling: "scaled" });
  const { outputWidth, dsp, sqnrDb } = estimateDesign(design);
  expect([outputWidth, dsp]).toEqual([16, design.block.structure.multipliers]);
  expect(
    Math.abs(measureAccuracy(design.block, halfScaleNoise(design.block, 20)).sqnrDb - sqnrDb),
  ).toBeLessThan(1);
  expect(estimateDesign(buildDesign("fft", { size: 16, channels: 2 }))).toBeUndefined();
  expect(estimateDesign(buildDesign("radix2k-fft512"))).toBeUndefined();
});
