import {
  ModuleBuilder,
  defineBlock,
  randomRows,
  range,
  seededRandom,
  type Block,
  type Check,
  type CycleVectors,
  type Operand,
  type OperatorBlock,
  type Port,
  type Random,
  type Row,
} from "@fftsmith/core";

export const FORMS = ["combinational", "pipelined", "iterative"] as const;
/** No registers; a result every clock; or one set of adders used over many clocks. */
export type Form = (typeof FORMS)[number];

/**
 * A complete CORDIC. Unless it is combinational it has `clk, rst, ce, in_valid, out_valid`
 * beside its data, and `in_ready` too if it is iterative.
 */
export interface CordicBlock extends OperatorBlock {
  /** Output LSBs for each input LSB; for sine and cosine, the amplitude. */
  readonly gain: number;
  /** Enabled clocks from one input to the next that can be taken. */
  readonly cyclesPerResult: number;
  /** How far the model is from the mathematics on `inputs`, beside the stated bounds. */
  errors(inputs: Row): Check[];
}

export interface CordicBlockParts extends Omit<
  CordicBlock,
  "kind" | "ports" | "verilog" | "module" | "vectors" | "checks"
> {
  readonly form: Form;
  readonly inputs: readonly Operand[];
  readonly outputs: readonly Operand[];
  /** Replaces random test rows, where not every word is a legal input. */
  stimulus?(rows: Row[]): Row[];
  /** Fills the top module, whose ports are declared. */
  wire(top: ModuleBuilder): void;
}

/** Random rows with the extremes first; a phase also visits each side of every octant. */
function testRows(random: Random, { inputs, stimulus }: CordicBlockParts, count: number): Row[] {
  const phase = inputs.find(({ name }) => name === "in_phase");
  const rows = randomRows(random, inputs, count).map((row, n) => {
    if (!phase || n % 4 !== 0) return row;
    const octant = (BigInt(random.integer(0, 7)) << BigInt(phase.width)) >> 3n;
    const near = octant + BigInt(random.integer(-1, 1));
    return { ...row, in_phase: BigInt.asUintN(phase.width, near) };
  });
  return stimulus?.(rows) ?? rows;
}

function clockedVectors(parts: CordicBlockParts, random: Random): CycleVectors {
  const { form, latencyCycles, cyclesPerResult } = parts;
  const inputs: Row[] = [];
  const busy = new Set<number>();
  const results = new Map<number, Row>();
  for (const row of testRows(random, parts, form === "iterative" ? 64 : 256)) {
    if (random.integer(0, 7) === 0) inputs.push({ in_valid: 0n });
    results.set(inputs.length + latencyCycles, parts.model(row));
    inputs.push({ ...row, in_valid: 1n });
    for (let wait = 1; wait < cyclesPerResult; wait++) {
      busy.add(inputs.length);
      inputs.push({ in_valid: random.bits(1) });
    }
  }
  inputs.push(...range(latencyCycles + 1).map(() => ({ in_valid: 0n })));
  const expected = inputs.map((_, t) => ({
    ...results.get(t),
    out_valid: BigInt(results.has(t)),
    ...(form === "iterative" ? { in_ready: BigInt(!busy.has(t)) } : {}),
  }));
  return { protocol: "cycles", inputs, expected };
}

function portsOf({ form, inputs, outputs }: CordicBlockParts): Port[] {
  const flag = (name: string, direction: Port["direction"], summary?: string): Port[] =>
    form === "combinational" ? [] : [{ name, direction, width: 1, summary }];
  return [
    ...flag("clk", "input"),
    ...flag("rst", "input", "synchronous; clears the valid flags"),
    ...flag("ce", "input", "low holds every register"),
    ...flag("in_valid", "input"),
    ...(form === "iterative"
      ? flag("in_ready", "output", "an input is taken when both are high")
      : []),
    ...inputs.map((port): Port => ({ ...port, direction: "input" })),
    ...flag("out_valid", "output", "high for one enabled clock with each result"),
    ...outputs.map((port): Port => ({ ...port, direction: "output" })),
  ];
}

/** The check of each name that comes closest to its limit. */
function worstChecks(checks: readonly Check[]): Check[] {
  const worst = new Map<string, Check>();
  for (const check of checks) {
    const known = worst.get(check.name) ?? check;
    const closer = check.measured / check.limit > known.measured / known.limit;
    worst.set(check.name, closer ? check : known);
  }
  return [...worst.values()];
}

/** Completes a CORDIC: its ports, its header, its test vectors and its checks. */
export function cordicBlock(parts: CordicBlockParts): CordicBlock {
  const { form, name, summary, latencyCycles, cyclesPerResult, structure, gain } = parts;
  const rate = `a result every ${parts.cyclesPerResult > 1 ? `${parts.cyclesPerResult} clocks` : "clock"}`;
  const timing =
    form === "combinational" ? "combinational" : `${parts.latencyCycles} enabled clocks; ${rate}`;
  const facts = { ...parts.facts, Latency: timing };
  const lines = Object.entries(facts).map(([heading, text]) => `${heading}: ${text}`);
  const top = new ModuleBuilder("fs_top", [`fs_top: ${parts.summary}`, "", ...lines].join("\n"));
  top.ports(...portsOf(parts));
  parts.wire(top);

  return defineBlock<Omit<CordicBlock, keyof Pick<Block, "ports" | "verilog">>>({
    ...{ name, summary, latencyCycles, cyclesPerResult, structure, gain },
    model: parts.model,
    errors: parts.errors,
    processor: parts.processor,
    kind: "cordic",
    facts,
    module: top.build(),
    vectors(seed: number): CycleVectors {
      const random = seededRandom(seed);
      if (form !== "combinational") return clockedVectors(parts, random);
      const rows = testRows(random, parts, 128);
      return { protocol: "cycles", inputs: rows, expected: rows.map((row) => parts.model(row)) };
    },
    checks: (seed: number) =>
      worstChecks(testRows(seededRandom(seed), parts, 4096).flatMap((row) => parts.errors(row))),
  });
}
