import { describe, expect, it } from "vitest";
import { fftChecks, halfScaleNoise, standardAccuracy, stressFrames } from "@fftsmith/analysis";
import { buildDesign } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { assertLintClean, assertMatchesModel } from "@fftsmith/testbench";

const small = { scaling: "scaled", order: "bit-reversed", interface: "bare" };

describe("the generic fft", () => {
  it("proves its default core in both simulators", async () => {
    const { block } = buildDesign("fft", {});
    expect(block).toMatchObject({
      size: 1024,
      inputWidth: 16,
      outputWidth: 27,
      order: "natural",
      gain: 1,
    });
    expect(standardAccuracy(block).sqnrDb).toBeGreaterThan(90);
    for (const check of fftChecks(block, stressFrames(block))) {
      expect(check.measured, check.name).toBeLessThanOrEqual(check.limit);
    }
    await assertLintClean(block);
    await assertMatchesModel(block, { vectors: block.frameVectors(halfScaleNoise(block, 2)) });
    await assertMatchesModel(block, { simulator: "verilator", gaps: 0.1, stalls: 0.1 });
  });

  it.each([
    [{ target: "xc7" }, 56],
    [{ target: "ecp5" }, 56],
    [{ outputWidth: 22 }, 88],
    [{ size: 64, dsp: false, target: "ice40" }, 68],
    [{ size: 256, dsp: false, target: "ice40" }, 62],
  ])("keeps the benchmark's accuracy: %j", (options, leastDb) => {
    expect(
      standardAccuracy(buildDesign("fft", { ...small, ...options }).block).sqnrDb,
    ).toBeGreaterThan(leastDb);
  });

  it("uses no multiplier without DSP blocks", async () => {
    const { block } = buildDesign("fft", { ...small, size: 32, dsp: false, target: "ecp5" });
    expect((await synthesize(block, { target: "ecp5" })).dsp).toBe(0);
    await assertMatchesModel(block);
  });

  it.each([
    [{ target: "xc7" }, "cordic"],
    [{ target: "ecp5" }, "booth"],
    [{ target: "ice40" }, "booth-ram"],
    [{ target: "xc7", size: 768 }, "booth"],
  ])("without DSP blocks turns by many angles, for %j, with %s", (options, name) => {
    const { choices } = buildDesign("fft", { size: 256, dsp: false, ...options });
    expect(Object.values(choices.rotators)).toContain(name);
  });

  it("rebuilds from its recorded choices, whatever auto would now pick", () => {
    const first = buildDesign("fft", { size: 64, dsp: false });
    const again = buildDesign("fft", { size: 64, ...first.derived }, first.choices);
    expect(again.block.verilog()).toEqual(first.block.verilog());
    expect(buildDesign("fft", { size: 64 }).block.verilog()).not.toEqual(first.block.verilog());
  });

  it("takes a shift and width for each stage", () => {
    const { block } = buildDesign("fft", { size: 16, stages: "0,1,0,2:14" });
    expect(block).toMatchObject({ outputWidth: 14, gain: 1 / 8, canOverflow: true });
  });

  it("takes a rotator for each stage", () => {
    const options = { size: 64, plan: "2,2,2", rotators: "cordic,csd", stages: "1+0,0,0,0,0,0" };
    const { block } = buildDesign("fft", options);
    expect(block.outline.flatMap((stage) => stage.rotators)).toEqual(["cordic", "csd"]);
    expect(block.gain).toBe(1 / 2);
  });

  it.each([
    [{ rotators: "csd" }, "rotators must name 4"],
    [{ size: 1000 }, "try 512 or 1024"],
    [{ size: 2 ** 40 }, "to 65536"],
    [{ architecture: "sdf", lanes: 2 }, "try architecture mdc"],
    [{ stages: "1;2" }, "for each stage"],
    [{ plan: "2,2" }, "1024 points need 10"],
  ])("refuses %j", (options, message) => {
    expect(() => buildDesign("fft", options)).toThrow(message);
  });
});
