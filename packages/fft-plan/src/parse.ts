import { UsageError, quote } from "@fftsmith/core";
import { NAMED_PLANS } from "./named.js";
import { matrixPlan, radix2k, type Plan, type PlanTree } from "./plan.js";

type Nested = number | Nested[];

/** Reads lists in either kind of bracket, or gives nothing if the text is not one. */
function readLists(text: string): Nested[] | undefined {
  if (text.length > 200 || !/^[\d,()[\]]+$/.test(text)) return undefined;
  try {
    return JSON.parse(`[${text.replaceAll("(", "[").replaceAll(")", "]")}]`) as Nested[];
  } catch {
    return undefined;
  }
}

function toTree(node: Nested): PlanTree {
  if (typeof node === "number") return node;
  if (node.length === 0) throw new UsageError("a plan's brackets must not be empty");
  return node.map(toTree).reduceRight((later, earlier) => [earlier, later]);
}

function readPlan(text: string, log2Size: number): Plan {
  const compact = text.replace(/\s+/g, "").toLowerCase();
  if (Object.hasOwn(NAMED_PLANS, compact)) {
    return { ...NAMED_PLANS[compact](log2Size), name: compact };
  }
  if (/^matrix:[\d,/]*$/.test(compact)) {
    const rows = compact.slice("matrix:".length).split("/").filter(Boolean);
    return matrixPlan(rows.map((row) => row.split(",").map(Number)));
  }
  const lists = readLists(compact);
  if (!lists) {
    throw new UsageError(
      `plan must be a list such as 4,3,3, a tree such as ((2,2),(2,1)), a matrix such as ` +
        `matrix:2,1/2, or one of ${Object.keys(NAMED_PLANS).join(", ")}; got ${quote(text)}`,
    );
  }
  return { ...radix2k(lists.map(toTree)), name: compact };
}

/**
 * The plan of 2^`log2Size` points that `text` describes: a name from `NAMED_PLANS`, a list of
 * groups (`4,3,3`), a tree (`((2,2),(2,1))`) or a matrix, row by row (`matrix:2,1/2`).
 */
export function parsePlan(text: string, log2Size: number): Plan {
  const plan = readPlan(text, log2Size);
  if (plan.log2Size === log2Size) return plan;
  throw new UsageError(
    `plan ${plan.name} has ${plan.log2Size} stages (${plan.size} points), but ${2 ** log2Size} ` +
      `points need ${log2Size}; try ${NAMED_PLANS["radix-2^3"](log2Size).name}`,
  );
}
