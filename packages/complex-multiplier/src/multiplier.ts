import {
  ROUNDINGS,
  checkChoice,
  checkInteger,
  operatorBlock,
  roundingCode,
  type Hardware,
  type Operand,
  type OperatorBlock,
  type Rounding,
} from "@fftsmith/core";
import { complexProduct } from "./model.js";
import { PRODUCT_LATENCY, multiplierModule } from "./modules.js";

export interface ComplexMultiplierOptions {
  readonly inputWidth: number;
  readonly coefficientWidth: number;
  /** Low bits dropped from the product; by default none. */
  readonly shift?: number;
  /** By default wide enough for any product; a narrower output wraps. */
  readonly outputWidth?: number;
  readonly rounding?: Rounding;
  /** Real multipliers; by default 3. */
  readonly multipliers?: 3 | 4;
  readonly name?: string;
}

/** Ports: `clk, ce, in_re, in_im, w_re, w_im, out_re, out_im`. */
export interface ComplexMultiplier extends OperatorBlock {
  readonly hardware: Hardware;
  readonly outputWidth: number;
}

/** `out = round(in * w / 2^shift)` for any two complex words, one product a clock. */
export function complexMultiplier(options: ComplexMultiplierOptions): ComplexMultiplier {
  const inputWidth = checkInteger("inputWidth", options.inputWidth, 2, 64);
  const coefficientWidth = checkInteger("coefficientWidth", options.coefficientWidth, 2, 64);
  const fullWidth = inputWidth + coefficientWidth + 1;
  const shift = checkInteger("shift", options.shift ?? 0, 0, fullWidth - 2);
  const outputWidth = checkInteger("outputWidth", options.outputWidth ?? fullWidth - shift, 2, 129);
  const rounding = checkChoice("rounding", options.rounding ?? "even", ROUNDINGS);
  const multipliers = checkChoice("multipliers", options.multipliers ?? 3, [3, 4]);

  const hardware: Hardware = {
    module: multiplierModule,
    parameters: {
      IN_WIDTH: inputWidth,
      W_WIDTH: coefficientWidth,
      SHIFT: shift,
      OUT_WIDTH: outputWidth,
      ROUNDING: roundingCode(rounding),
      MULTIPLIERS: multipliers,
    },
  };
  const parts = (name: string, width: number): Operand[] =>
    ["re", "im"].map((part) => ({ name: `${name}_${part}`, width, signed: true }));
  const block = operatorBlock({
    name: options.name ?? "complex_multiplier",
    summary: `out = round(in * w / 2^${shift}) with ${multipliers} real multipliers`,
    latencyCycles: PRODUCT_LATENCY + 1,
    structure: { multipliers, adders: multipliers === 3 ? 5 : 2 },
    facts: { Rounding: rounding },
    hardware,
    inputs: [...parts("in", inputWidth), ...parts("w", coefficientWidth)],
    outputs: parts("out", outputWidth),
    model({ in_re, in_im, w_re, w_im }) {
      const [re, im] = complexProduct([in_re, in_im], [w_re, w_im], shift, rounding);
      return { out_re: BigInt.asIntN(outputWidth, re), out_im: BigInt.asIntN(outputWidth, im) };
    },
  });
  return { ...block, hardware, outputWidth };
}
