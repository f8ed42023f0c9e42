import type { LogicDepth, PathEnds } from "../report.js";
import { pins, type Bit, type Cell, type Netlist } from "./graph.js";
import type { Origin } from "./names.js";
import { weighFpgaCell } from "./resources.js";

const DSP48_REGISTERS: Record<string, string[]> = {
  A: ["AREG", "MREG", "PREG"],
  B: ["BREG", "MREG", "PREG"],
  C: ["CREG", "PREG"],
  D: ["DREG", "ADREG", "MREG", "PREG"],
  PCIN: ["PREG"],
};

/** Whether a change on an input port reaches the cell's outputs without a clock. */
function passes({ type, parameters }: Cell, port: string): boolean {
  const unset = (...names: string[]): boolean =>
    !names.some((name) => /1/.test(parameters[name] ?? ""));
  if (type === "DSP48E1") return port in DSP48_REGISTERS && unset(...DSP48_REGISTERS[port]);
  if (type === "MULT18X18D") return /^[AB]\d/.test(port);
  if (type === "SB_MAC16") {
    return (
      /^[AB]$/.test(port) &&
      unset(`${port}_REG`, "PIPELINE_16x16_MULT_REG1", "PIPELINE_16x16_MULT_REG2")
    );
  }
  const { flipFlops, blockRams, lutsAsMemory, distributedRams } = weighFpgaCell(type);
  if (lutsAsMemory || distributedRams) return /^(A\d?|ADDR[A-D]|DPRA\d?|RAD)$/.test(port);
  return !flipFlops && !blockRams;
}

/** What a path adds by entering `cell` at `port`, coming from `driver`. */
type Cost = (cell: Cell, port: string, driver: Cell | undefined) => number;

const lutLevel: Cost = ({ type }) => {
  const { luts, carries, distributedRams } = weighFpgaCell(type);
  return (luts && !carries) || distributedRams ? 1 : 0;
};

const isCarry = (cell?: Cell): boolean => cell !== undefined && !!weighFpgaCell(cell.type).carries;

const chainEntry: Cost = (cell, port, driver) =>
  Number(isCarry(cell) && !(/^CIN?$/.test(port) && isCarry(driver)));

const dspBlock: Cost = ({ type }) => weighFpgaCell(type).dsp ?? 0;

/** Every cell with its combinational inputs, each after the cells that drive those. */
function inOrder(netlist: Netlist): Map<Cell, [string, number][]> {
  const ordered = new Map<Cell, [string, number][]>();
  const open = new Map<Cell, [string, number][]>();
  const stack = [...netlist.cells.keys()];
  for (let cell; (cell = stack.at(-1));) {
    const opened = open.get(cell);
    if (opened) {
      if (!ordered.has(cell)) ordered.set(cell, opened);
      stack.pop();
      continue;
    }
    const current = cell;
    const inputs = pins(cell, "input").filter(([port]) => passes(current, port));
    open.set(cell, inputs);
    for (const [, bit] of inputs) {
      const driver = netlist.drivers.get(bit)?.cell;
      if (driver && !open.has(driver)) stack.push(driver);
    }
  }
  return ordered;
}

/** The most logic between registers or ports of an FPGA netlist. */
export function logicDepth(netlist: Netlist, origins: Map<Bit, Origin>): LogicDepth {
  const ordered = inOrder(netlist);
  const nameOf = (cell: Cell): string =>
    pins(cell, "output")
      .map(([, bit]) => origins.get(bit)?.name)
      .find(Boolean) ??
    netlist.cells.get(cell) ??
    "";
  const ends: [Bit, Cell | string][] = Object.entries(netlist.ports)
    .filter(([, { direction }]) => direction === "output")
    .flatMap(([name, { bits }]) => bits.map((bit): [Bit, string] => [bit, name]));
  for (const cell of ordered.keys()) {
    for (const [port, bit] of pins(cell, "input")) if (!passes(cell, port)) ends.push([bit, cell]);
  }

  function longest(cost: Cost): PathEnds & { length: number } {
    const arrivals = new Map<Cell | undefined, { length: number; start: Bit }>();
    const at = (bit: Bit): { length: number; start: Bit } =>
      arrivals.get(netlist.drivers.get(bit)?.cell) ?? { length: 0, start: bit };
    for (const [cell, inputs] of ordered) {
      for (const [port, bit] of inputs) {
        const { length, start } = at(bit);
        const total = length + cost(cell, port, netlist.drivers.get(bit)?.cell);
        if (total > (arrivals.get(cell)?.length ?? -1))
          arrivals.set(cell, { length: total, start });
      }
    }
    if (ends.length === 0) return { length: 0, from: "", to: "" };
    const [bit, end] = ends.reduce((a, b) => (at(b[0]).length > at(a[0]).length ? b : a));
    const { length, start } = at(bit);
    const source = netlist.drivers.get(start)?.cell;
    const from = source ? nameOf(source) : (origins.get(start)?.name ?? "");
    return { length, from, to: typeof end === "string" ? end : nameOf(end) };
  }

  const { length: luts, ...lutPath } = longest(lutLevel);
  const { length: carryChains, ...carryPath } = longest(chainEntry);
  return { luts, carryChains, dsp: longest(dspBlock).length, lutPath, carryPath };
}
