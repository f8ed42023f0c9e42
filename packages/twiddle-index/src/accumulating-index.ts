import { UsageError, checkInteger, verilogModule, type VerilogModule } from "@fftsmith/core";
import { stageCells, type Plan } from "@fftsmith/fft-plan";
import text from "../rtl/fs_index_accumulator.v";
import type { TwiddleIndex } from "./twiddle-index.js";

const module: VerilogModule = verilogModule(text);

/**
 * Like `twiddleIndex`, with one adder and a register in place of the multiplier. The position
 * must count up through the frame, and the plan must be a list or a tree.
 */
export function accumulatingIndex(plan: Plan, stage: number): TwiddleIndex {
  const { log2Size } = plan;
  const cells = stageCells(plan, checkInteger("stage", stage, 1, log2Size - 1));
  const low = Math.min(...cells.map(({ n }) => n));
  const nBits = log2Size - stage - low;
  const kBits = stage - Math.min(...cells.map(({ k }) => k));
  if (cells.length !== nBits * kBits) {
    throw new UsageError(
      `the exponent after stage ${stage} of plan ${plan.name} is not one product, ` +
        "so it cannot be accumulated; use twiddleIndex",
    );
  }
  const parameters = { LOG2_SIZE: log2Size, LOW: low, N_BITS: nBits, K_BITS: kBits };
  return { hardware: { module, parameters }, width: nBits + kBits, latencyCycles: 1 };
}
