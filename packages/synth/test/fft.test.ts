import { stressFrames } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { radix2k } from "@fftsmith/fft-plan";
import { sdfFft } from "@fftsmith/fft-sdf";
import { assertMatchesModel } from "@fftsmith/testbench";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, it } from "vitest";
import { gateLevel, synthesize } from "../src/index.js";

const cache = mkdtempSync(`${tmpdir()}/synth-test-`);
afterAll(() => rmSync(cache, { recursive: true }));

const small = {
  rotator: multiplierRotator(),
  inputWidth: 8,
  scaling: "scaled",
  order: "bit-reversed",
};

it("gives a netlist that runs as the model does", async () => {
  const fft = sdfFft({ ...small, plan: radix2k([2, 2]) });
  const options = { target: "xc7", cache };
  expect((await synthesize(fft, options)).dsp).toBe(3);
  const vectors = fft.frameVectors(stressFrames(fft).slice(0, 5));
  await assertMatchesModel(await gateLevel(fft, options), { vectors, gaps: 0.2, stalls: 0.2 });
});

it("finds block RAM for long delay lines and three DSP blocks in each rotator", async () => {
  const fft = sdfFft({ ...small, plan: radix2k([2, 2, 2, 2]), interface: "bare", target: "ecp5" });
  const options = { target: "ecp5", cache };
  const { dsp, blockRams, distributedRams, flipFlops, depth } = await synthesize(fft, options);
  expect(dsp).toBe(9);
  expect(blockRams).toBeGreaterThanOrEqual(2);
  expect(distributedRams).toBeGreaterThan(0);
  expect(flipFlops).toBeLessThan(fft.structure.memoryBits / 2);
  expect(depth.carryChains).toBe(1);
  await expect(gateLevel(fft, options)).rejects.toThrow(/no simulation model/);
});
