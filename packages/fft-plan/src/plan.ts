import { UsageError, checkInteger, quote, range } from "@fftsmith/core";

/** The largest plan has 2^16 points. */
export const MAX_LOG2_SIZE = 16;

/**
 * Where a radix-2 flow graph applies its twiddles.
 *
 * W_N^(nk) has one factor W_N^(2^(i+j)) for each bit i of k and bit j of n. Those with
 * i + j < log2Size - 1 are the cells, and `matrix[i][j]` is the stage after which that cell is
 * applied: no sooner than i + 1, which makes bit i of k, and before bit j of n is summed away.
 */
export interface Plan {
  readonly log2Size: number;
  readonly size: number;
  readonly matrix: readonly (readonly number[])[];
  /** Text from which `parsePlan` makes the same plan. */
  readonly name: string;
}

/** A number of stages, or the earlier and the later part of a transform. */
export type PlanTree = number | readonly [PlanTree, PlanTree];

/** Checks a matrix and makes a plan of it. Row i has `log2Size - 1 - i` entries. */
export function matrixPlan(matrix: readonly (readonly number[])[]): Plan {
  const log2Size = checkInteger("the plan's stage count", matrix.length + 1, 1, MAX_LOG2_SIZE);
  matrix.forEach((row, i) => {
    const length = log2Size - 1 - i;
    if (row.length !== length) {
      throw new UsageError(`plan matrix row ${i} must have ${length} entries, got ${row.length}`);
    }
    row.forEach((stage, j) =>
      checkInteger(`plan matrix entry [${i}][${j}]`, stage, i + 1, log2Size - 1 - j),
    );
  });
  const name = `matrix:${matrix.map((row) => row.join(",")).join("/")}`;
  return { log2Size, size: 2 ** log2Size, matrix: matrix.map((row) => [...row]), name };
}

/** The matrix that has `stageOf(i, j)` in every cell. */
export function fillMatrix(
  log2Size: number,
  stageOf: (i: number, j: number) => number,
): number[][] {
  checkInteger("the plan's stage count", log2Size, 1, MAX_LOG2_SIZE);
  return range(log2Size - 1).map((i) => range(log2Size - 1 - i).map((j) => stageOf(i, j)));
}

/** A group of stages, split evenly: radix-2^3 is (2,1) and radix-2^4 the modified form (2,2). */
function split(stages: number): [number, number] {
  const earlier = Math.ceil(stages / 2);
  return [earlier, stages - earlier];
}

function countStages(tree: PlanTree): number {
  if (typeof tree === "number") return checkInteger("a plan's group", tree, 1, MAX_LOG2_SIZE);
  if (!Array.isArray(tree) || tree.length !== 2) {
    throw new UsageError(`a plan tree holds numbers and pairs, got ${quote(JSON.stringify(tree))}`);
  }
  return countStages(tree[0]) + countStages(tree[1]);
}

function treeText(tree: PlanTree): string {
  return typeof tree === "number" ? `${tree}` : `(${tree.map(treeText).join(",")})`;
}

/**
 * The plan of a Cooley-Tukey tree. The rotator between the two parts of a node applies the
 * rectangle of cells that joins them.
 *
 * @example
 * treePlan([[2, 2], [2, 2]]); // modified radix-2^4, 256 points
 */
export function treePlan(tree: PlanTree): Plan {
  const log2Size = countStages(tree);
  const matrix = fillMatrix(log2Size, () => 0);
  const place = (node: PlanTree, before: number): void => {
    if (node === 1) return;
    const [earlier, later] = typeof node === "number" ? split(node) : node;
    const stage = before + countStages(earlier);
    for (let i = before; i < stage; i++) {
      matrix[i].fill(stage, log2Size - stage - countStages(later), log2Size - stage);
    }
    place(earlier, before);
    place(later, stage);
  };
  place(tree, 0);
  return { ...matrixPlan(matrix), name: treeText(tree) };
}

/**
 * Groups of stages one after another, with a general rotator after each but the last.
 *
 * @example
 * radix2k([2, 2, 2]); // radix-2^2, 64 points
 * radix2k([4, 3, 3]); // 1024 points with two general rotators
 */
export function radix2k(groups: readonly PlanTree[]): Plan {
  if (groups.length === 0) throw new UsageError("a plan needs at least one group; try [2, 2]");
  const plan = treePlan(groups.reduceRight((later, group) => [group, later]));
  return { ...plan, name: `[${groups.map(treeText).join(",")}]` };
}
