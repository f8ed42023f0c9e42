import {
  checkInteger,
  ModuleBuilder,
  operatorBlock,
  randomRows,
  range,
  seededRandom,
  type Check,
  type Operand,
  type OperatorBlock,
  type Row,
} from "@fftsmith/core";
import { heapValue, selectorHeap, wireSelectorProducts, wireSum } from "./heap.js";

export interface SelectorOptions {
  readonly name?: string;
  /** Bits in each data operand, 2 to 64; 16 by default. */
  readonly width?: number;
  /** Bits in the factor, 2 to 64; `width` by default. */
  readonly factorWidth?: number;
}

export function resolveWidths(options: SelectorOptions): { width: number; wWidth: number } {
  const width = checkInteger("width", options.width ?? 16, 2, 64);
  return { width, wWidth: checkInteger("factorWidth", options.factorWidth ?? width, 2, 64) };
}

/** A module with the given data ports. */
export function operatorModule(
  name: string,
  equation: string,
  inputs: readonly Operand[],
  outputs: readonly Operand[],
): ModuleBuilder {
  const top = new ModuleBuilder(name, `${name}: ${equation}\n\nExact, and combinational.`);
  for (const port of inputs) top.ports({ ...port, direction: "input" });
  for (const port of outputs) top.ports({ ...port, direction: "output" });
  return top;
}

/** Counts the rows on which a heap's sum is not what plain arithmetic gives. */
export function exactnessCheck(
  inputs: readonly Operand[],
  model: (row: Row) => Row,
  exact: (row: Row) => Row,
): (seed: number) => Check[] {
  const differs = (row: Row): boolean => {
    const outputs = model(row);
    return Object.entries(exact(row)).some(([port, value]) => outputs[port] !== value);
  };
  return (seed) => {
    const measured = randomRows(seededRandom(seed), inputs, 512).filter(differs).length;
    return [{ name: "results that are not exact", measured, limit: 0, unit: "of 512" }];
  };
}

/** `y = (2^factorWidth - d) * a + d * b`, unsigned: each bit of `d` selects a row, `b` or `a`. */
export function selectorInterpolator(options: SelectorOptions = {}): OperatorBlock {
  const { width, wWidth } = resolveWidths(options);
  const inputs = [
    { name: "a", width },
    { name: "b", width },
    { name: "d", width: wWidth },
  ];
  const outputs = [{ name: "y", width: width + wWidth }];
  const equation = `y = (2^${wWidth} - d) * a + d * b`;
  const top = operatorModule("fs_selector_interpolator", equation, inputs, outputs);
  const rows = [
    { name: "a", width, shift: 0, value: "a" },
    ...range(wWidth).map((j) => ({
      name: `selected${j}`,
      width,
      shift: j,
      value: `d[${j}] ? b : a`,
    })),
  ];
  const structure = {
    ...wireSum(top, "y", { rows, width: width + wWidth }),
    selectors: width * wWidth,
  };
  const model = ({ a, b, d }: Row): Row => ({
    y: range(wWidth)
      .map(BigInt)
      .reduce((sum, j) => sum + (((d >> j) & 1n ? b : a) << j), a),
  });
  return operatorBlock({
    name: options.name ?? "selector_interpolator",
    summary: "linear interpolator on selectors",
    facts: { Equation: equation },
    hardware: { module: top.build() },
    latencyCycles: 0,
    structure,
    inputs,
    outputs,
    model,
    checks: exactnessCheck(inputs, model, ({ a, b, d }) => ({
      y: (a << BigInt(wWidth)) + d * (b - a),
    })),
  });
}

/** `y = (a - b) * c`, signed, with the subtraction absorbed into the partial products. */
export function selectorSubtractMultiply(options: SelectorOptions = {}): OperatorBlock {
  const widths = resolveWidths(options);
  const { width, wWidth } = widths;
  const inputs = ["a", "b", "c"].map((name) => ({
    name,
    width: name === "c" ? wWidth : width,
    signed: true,
  }));
  const outputs = [{ name: "y", width: width + wWidth, signed: true }];
  const equation = "y = (a - b) * c";
  const top = operatorModule("fs_selector_subtract_multiply", equation, inputs, outputs);
  const structure = wireSelectorProducts(top, "y", [["a", "b", "c"]], widths);
  const model = ({ a, b, c }: Row): Row => ({ y: heapValue(selectorHeap(a, b, c, widths)) });
  return operatorBlock({
    name: options.name ?? "selector_subtract_multiply",
    summary: "subtract-multiply on selectors",
    facts: { Equation: equation },
    hardware: { module: top.build() },
    latencyCycles: 0,
    structure,
    inputs,
    outputs,
    model,
    checks: exactnessCheck(inputs, model, ({ a, b, c }) => ({ y: (a - b) * c })),
  });
}
