import type { Random } from "@fftsmith/core";
import type { StageTurns } from "../cost/turns.js";

/** A Cooley-Tukey tree down to single stages. */
export type Tree = 1 | { readonly stages: number; readonly earlier: Tree; readonly later: Tree };

const stagesOf = (tree: Tree): number => (tree === 1 ? 1 : tree.stages);

const join = (earlier: Tree, later: Tree): Tree => ({
  stages: stagesOf(earlier) + stagesOf(later),
  earlier,
  later,
});

/** The tree in which a part of n stages has `split(n)` in its earlier half. */
export function splitTree(stages: number, split: (stages: number) => number): Tree {
  if (stages === 1) return 1;
  const earlier = Math.max(1, Math.min(stages - 1, split(stages)));
  return join(splitTree(earlier, split), splitTree(stages - earlier, split));
}

/** As `--plan` takes it. */
export function treeText(tree: Tree): string {
  if (stagesOf(tree) <= 2 || tree === 1) return String(stagesOf(tree));
  return `(${treeText(tree.earlier)},${treeText(tree.later)})`;
}

/** Swaps a random node with a child. Two rotators change their resolution, and the rest stay. */
export function rotateTree(tree: Tree, random: Random): Tree {
  if (tree === 1 || tree.stages === 2) return tree;
  const { earlier, later } = tree;
  // Every inner node but the root can be lifted.
  const pick = random.integer(1, tree.stages - 2);
  if (earlier !== 1 && pick < earlier.stages) {
    return pick === 1
      ? join(earlier.earlier, join(earlier.later, later))
      : join(rotateTree(earlier, random), later);
  }
  if (later === 1) return tree;
  return pick === stagesOf(earlier)
    ? join(join(earlier, later.earlier), later.later)
    : join(earlier, rotateTree(later, random));
}

const LAST: StageTurns = { resolution: 1, turned: 0, cells: 0, turns: [] };

/** `planTurns` without building anything: exact for one lane, and a fair guess for more. */
export function treeTurns(tree: Tree, lanes: number): StageTurns[] {
  const inner = (node: Tree): StageTurns[] => {
    if (node === 1) return [];
    const [a, b] = [stagesOf(node.earlier), stagesOf(node.later)];
    const resolution = 2 ** node.stages;
    const count = lanes === 1 ? 1 : lanes * (1 - 1 / Math.min(lanes, 2 ** Math.max(a, b)));
    const turns =
      resolution > 4 ? [{ resolution, angles: resolution / 8, constant: false, count }] : [];
    const turned = ((2 ** a - 1) * (2 ** b - 1) - 1) / resolution;
    return [
      ...inner(node.earlier),
      { resolution, turned, cells: a * b, turns },
      ...inner(node.later),
    ];
  };
  return [...inner(tree), LAST];
}
