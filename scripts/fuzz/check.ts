import { deepStrictEqual } from "node:assert";
import { fftChecks, stressFrames } from "@fftsmith/analysis";
import { isFftBlock } from "@fftsmith/core";
import { designFiles, parseDesign, rebuildDesign, type Design } from "@fftsmith/processors";
import { assertLintClean, assertMatchesModel, type Simulator } from "@fftsmith/testbench";

/** Throws unless the design keeps its bounds, survives storing, lints clean and equals its model. */
export async function checkDesign(
  design: Design,
  simulators: readonly Simulator[],
  seed: number,
): Promise<void> {
  const { block } = design;
  const checks = isFftBlock(block) ? fftChecks(block, stressFrames(block)) : block.checks?.(seed);
  for (const { name, measured, limit } of checks ?? []) {
    if (!(measured <= limit)) throw new Error(`${name} is ${measured}; the limit is ${limit}`);
  }
  const stored = parseDesign(designFiles(design)["design.json"]);
  deepStrictEqual(rebuildDesign(stored).block.verilog(), block.verilog(), "design.json differs");
  await assertLintClean(block);
  for (const simulator of simulators) {
    await assertMatchesModel(block, { simulator, seed, gaps: 0.15, stalls: 0.15 });
  }
}
