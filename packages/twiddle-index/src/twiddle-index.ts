import {
  ceilLog2,
  checkInteger,
  range,
  verilogModule,
  type Hardware,
  type VerilogModule,
} from "@fftsmith/core";
import { stageCells, stageResolution, type Plan } from "@fftsmith/fft-plan";
import text from "../rtl/fs_twiddle_index.v";

const module: VerilogModule = verilogModule(text);

/** Logic from a sample's position in its frame to its twiddle exponent. */
export interface TwiddleIndex {
  /** Ports: `clk, ce, position, exponent`. */
  readonly hardware: Hardware;
  /** Bits in `exponent`. */
  readonly width: number;
  readonly latencyCycles: number;
}

/** The exponent generator of the rotator after `stage`; its model is `stageRotation`. */
export function twiddleIndex(plan: Plan, stage: number): TwiddleIndex {
  const { log2Size } = plan;
  const cells = stageCells(plan, checkInteger("stage", stage, 1, log2Size - 1));
  const firstRow = Math.min(...cells.map(({ k }) => k));
  const masks = range(stage - firstRow).map((row) =>
    cells.reduce((mask, { k, n }) => (k === firstRow + row ? mask | (1 << n) : mask), 0),
  );
  const width = ceilLog2(stageResolution(plan, stage));
  const rows = masks.map((mask) => mask.toString(2).padStart(log2Size, "0"));
  const parameters = {
    LOG2_SIZE: log2Size,
    WIDTH: width,
    FIRST_ROW: firstRow,
    ROWS: masks.length,
    MASKS: `${masks.length * log2Size}'b${rows.reverse().join("_")}`,
  };
  const latencyCycles = Math.max(1, ceilLog2(masks.length));
  return { hardware: { module, parameters }, width, latencyCycles };
}
