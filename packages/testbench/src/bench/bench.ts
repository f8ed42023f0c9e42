import {
  checkChoice,
  checkInteger,
  quote,
  UsageError,
  type Block,
  type Vectors,
} from "@fftsmith/core";
import { axisDriver } from "./axis.js";
import { cycleDriver } from "./cycles.js";
import { benchText, tableFile, type Knobs, type Traffic } from "./frame.js";

const MAX_COUNT = 2 ** 31 - 1;

function thousandths(option: string, share = 0): number {
  if (share >= 0 && share <= 0.99) return Math.round(share * 1000);
  throw new UsageError(`${option} must be from 0 to 0.99, got ${quote(share)}`);
}

function knobsOf(block: Block, vectors: Vectors, traffic: Traffic): Knobs {
  const count = (option: keyof Traffic, usual: number, min: number): number =>
    checkInteger(option, traffic[option] ?? usual, min, MAX_COUNT);
  const compare = traffic.compare ?? true;
  const settled = block.latencyCycles + 64;
  const common = {
    seed: { value: (traffic.seed ?? 1) & MAX_COUNT, summary: "of the gaps and stalls" },
    gaps: { value: thousandths("gaps", traffic.gaps), summary: "clocks in 1000 with no input" },
    stalls: {
      value: thousandths("stalls", traffic.stalls),
      summary: "clocks in 1000 on which stream output is not taken",
    },
    steady: { value: count("steadyCycles", 0, 0), summary: "clocks before gaps and stalls begin" },
    burst: { value: count("burstCycles", 1, 1), summary: "each draw holds up to this many clocks" },
    reset_cycles: { value: count("resetCycles", 2, 1), summary: "clocks in a reset" },
    reset_at: {
      value: count("resetAtCycle", 0, 0),
      summary: "reset at this cycle and start again; 0 for never",
    },
    compare: { value: Number(compare), summary: "0 leaves the output's values unchecked" },
  };
  if (vectors.protocol === "cycles") return common;
  return {
    ...common,
    wait_valid: {
      value: Number(traffic.readyWaitsForValid ?? false),
      summary: "1 raises tready only in answer to tvalid",
    },
    timeout: {
      value: count("timeoutCycles", 8 * block.latencyCycles + 2000, 1),
      summary: "clocks without a transfer that count as a hang",
    },
    drain: {
      value: count("drainCycles", compare ? Math.min(settled, 256) : 2 * settled, 0),
      summary: "clocks to watch for stray output at the end",
    },
  };
}

function write(block: Block, vectors: Vectors, traffic: Traffic, standalone: boolean) {
  const idleData = checkChoice("idleData", traffic.idleData ?? "x", ["x", "zero"]);
  const idleBit = idleData === "x" ? "1'bx" : "1'b0";
  const driver =
    vectors.protocol === "axis"
      ? axisDriver(block, vectors, idleBit)
      : cycleDriver(block, vectors, idleBit);
  return { driver, text: benchText(block, driver, knobsOf(block, vectors, traffic), standalone) };
}

/**
 * The text of a self-checking Verilog-2005 testbench, `NAME_tb`, with its vectors inline. It prints
 * PASS or FAIL, and ends a failure with `$fatal`.
 */
export function standaloneTestbench(block: Block, vectors: Vectors, traffic: Traffic = {}): string {
  return write(block, vectors, traffic, true).text;
}

/** The same bench with a trace, and its vectors in files so that it compiles quickly. */
export function tracingBench(
  block: Block,
  vectors: Vectors,
  traffic: Traffic,
): Record<string, string> {
  const { driver, text } = write(block, vectors, traffic, false);
  const tables = driver.tables.map((table) => [`${table.name}.hex`, tableFile(table)]);
  return { [`${block.name}_tb.v`]: text, ...Object.fromEntries(tables) };
}
