import { checkInteger } from "@fftsmith/core";
import type { Plan } from "./plan.js";

/** The factor that joins bit `k` of the bin to bit `n` of the sample index. */
export interface Cell {
  readonly k: number;
  readonly n: number;
}

/** What the rotator after one stage does: it multiplies by W_resolution^exponent. */
export interface StageRotation {
  readonly stage: number;
  readonly cells: readonly Cell[];
  /** 4 where the only rotation is -j; 1 after the last stage, which has none. */
  readonly resolution: number;
  /** The exponents that occur, ascending. */
  readonly exponents: readonly number[];
  /** The exponent of each sample that leaves the stage, by its position in the frame. */
  readonly sequence: Int32Array;
  /** Rotations in a frame that are not powers of -j. */
  readonly nontrivialCount: number;
  exponentAt(position: number): number;
}

/** The cells that `plan` applies after `stage`. */
export function stageCells(plan: Plan, stage: number): Cell[] {
  return plan.matrix.flatMap((row, k) => row.flatMap((at, n) => (at === stage ? [{ k, n }] : [])));
}

/** The resolution of the rotator after `stage`, without working out its exponents. */
export function stageResolution(plan: Plan, stage: number): number {
  const weights = stageCells(plan, stage).map(({ k, n }) => k + n);
  return plan.size >> Math.min(plan.log2Size, ...weights);
}

/** Compiles the rotator after `stage`, counted from 1, to its exponents. */
export function stageRotation(plan: Plan, stage: number): StageRotation {
  const { size, log2Size } = plan;
  checkInteger("stage", stage, 1, log2Size);
  const cells = stageCells(plan, stage);
  const resolution = stageResolution(plan, stage);
  const unit = Math.log2(size / resolution);

  const sequence = new Int32Array(size);
  for (const k of new Set(cells.map((cell) => cell.k))) {
    const mask = cells.reduce((bits, cell) => (cell.k === k ? bits | (1 << cell.n) : bits), 0);
    // Bit k of the bin stands at the other end of the position.
    const binBit = size >> (k + 1);
    for (let position = binBit; position < size; position = (position + 1) | binBit) {
      sequence[position] += ((position & mask) << k) >> unit;
    }
  }
  const seen = new Uint8Array(resolution);
  let nontrivialCount = 0;
  for (let position = 0; position < size; position++) {
    const exponent = (sequence[position] &= resolution - 1);
    seen[exponent] = 1;
    if ((4 * exponent) & (resolution - 1)) nontrivialCount++;
  }
  const exponents = [...seen.keys()].filter((exponent) => seen[exponent]);
  const exponentAt = (position: number): number => sequence[position];
  return { stage, cells, resolution, exponents, sequence, nontrivialCount, exponentAt };
}
