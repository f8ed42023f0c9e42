import { range } from "./bits.js";
import { defineBlock, type Block, type Row } from "./block.js";
import { seededRandom, type Random } from "./random.js";
import { ModuleBuilder } from "./verilog/builder.js";
import { portNames, type Hardware, type Port } from "./verilog/module.js";

/** A data port of an operator. */
export type Operand = Omit<Port, "direction">;

/** A block whose outputs are a function of the inputs `latencyCycles` enabled clocks earlier. */
export interface OperatorBlock extends Block {
  model(inputs: Row): Row;
}

export interface OperatorOptions
  extends
    Pick<Block, "name" | "summary" | "latencyCycles">,
    Partial<Pick<Block, "kind" | "structure" | "facts" | "checks">> {
  /** Its ports are `inputs`, `outputs` and any of `clk`, `rst` and `ce`. */
  readonly hardware: Hardware;
  readonly inputs: readonly Operand[];
  readonly outputs: readonly Operand[];
  model(inputs: Row): Row;
  /** Test inputs; by default the extremes of each port and uniform random words. */
  stimulus?(random: Random): Row[];
}

/** Random rows for `operands`; in the first quarter every port is at or next to an extreme. */
export function randomRows(random: Random, operands: readonly Operand[], count: number): Row[] {
  const draw = ({ width, signed }: Operand, extreme: boolean): bigint => {
    const half = 1n << BigInt(width - 1);
    const bits = extreme
      ? [0n, 1n, -1n, half, half - 1n][random.integer(0, 4)]
      : random.bits(width);
    return signed ? BigInt.asIntN(width, bits) : BigInt.asUintN(width, bits);
  };
  return range(count).map((row) =>
    Object.fromEntries(operands.map((operand) => [operand.name, draw(operand, row < count / 4)])),
  );
}

/** Makes a block of a combinational or pipelined module and its model. */
export function operatorBlock(options: OperatorOptions): OperatorBlock {
  const { hardware, inputs, outputs, latencyCycles, model, summary, facts = {} } = options;
  const header = [
    `fs_top: ${summary}`,
    "",
    ...Object.entries(facts).map(([heading, text]) => `${heading}: ${text}`),
    `Latency: ${latencyCycles} enabled clocks`,
  ];
  const top = new ModuleBuilder("fs_top", header.join("\n"));
  const names = portNames(hardware.module);
  for (const control of ["clk", "rst", "ce"]) if (names.includes(control)) top.input(control);
  top.ports(
    ...inputs.map((port): Port => ({ ...port, direction: "input" })),
    ...outputs.map((port): Port => ({ ...port, direction: "output" })),
  );
  top.instance(hardware, "operator", Object.fromEntries(names.map((name) => [name, name])));

  return defineBlock<Omit<OperatorBlock, "ports" | "verilog">>({
    kind: options.kind ?? "block",
    name: options.name,
    summary,
    latencyCycles,
    structure: options.structure ?? {},
    facts,
    checks: options.checks,
    module: top.build(),
    model,
    vectors(seed: number) {
      const random = seededRandom(seed);
      const rows = options.stimulus?.(random) ?? randomRows(random, inputs, 256);
      const idle = range(latencyCycles).map((): Row => ({}));
      const expected = [...idle, ...rows.map((row) => model(row))];
      return { protocol: "cycles", inputs: [...rows, ...idle], expected };
    },
  });
}
