/** A net's number, or a constant such as "0" or "x". */
export type Bit = number | string;

export interface Cell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface NetName {
  readonly hide_name: number;
  readonly bits: readonly Bit[];
  readonly attributes: { readonly hdlname?: string; readonly src?: string };
}

/** A module as Yosys's `write_json` gives it. */
export interface YosysModule {
  ports: Record<string, { readonly direction: string; readonly bits: readonly Bit[] }>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<Record<string, NetName>>;
}

export interface YosysDesign {
  readonly modules: Readonly<Record<string, YosysModule>>;
}

/** A flat netlist. */
export interface Netlist extends Omit<YosysModule, "cells"> {
  readonly cells: ReadonlyMap<Cell, string>;
  /** The cell and port that drive each net. */
  readonly drivers: ReadonlyMap<Bit, { readonly cell: Cell; readonly port: string }>;
}

export const CLOCK_PORTS = ["clk", "aclk"];

/** The nets on a cell's inputs or outputs, each with its port. */
export function pins(cell: Cell, direction: "input" | "output"): [string, number][] {
  return Object.entries(cell.connections)
    .filter(([port]) => cell.port_directions?.[port] === direction)
    .flatMap(([port, bits]) =>
      bits.filter((bit) => typeof bit === "number").map((bit): [string, number] => [port, bit]),
    );
}

export function parseNetlist(json: string, top: string): Netlist {
  const module = (JSON.parse(json) as YosysDesign).modules[top];
  const cells = new Map<Cell, string>();
  const drivers = new Map<Bit, { cell: Cell; port: string }>();
  for (const [name, cell] of Object.entries(module.cells)) {
    if (cell.type === "$scopeinfo") continue;
    cells.set(cell, name);
    for (const [port, bit] of pins(cell, "output")) drivers.set(bit, { cell, port });
  }
  return { ...module, cells, drivers };
}
