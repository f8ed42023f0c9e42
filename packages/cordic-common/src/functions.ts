import type { Operand, Row } from "@fftsmith/core";
import type { CordicBlockParts } from "./block.js";

/** The parts of a CORDIC that follow from what it computes, however it is built. */
export type FunctionParts = Pick<
  CordicBlockParts,
  "inputs" | "outputs" | "facts" | "gain" | "model" | "errors"
>;

/** What a CORDIC that turns `(in_x, in_y)` by `in_phase` promises. */
export interface RotationSpec {
  readonly inputWidth: number;
  readonly outputWidth: number;
  readonly phaseWidth: number;
  readonly gain: number;
  /** On the distance in the plane, in output LSBs, for any input. */
  readonly errorBound: number;
  model(inputs: Row): Row;
}

function phaseInput(width: number): Operand {
  return { name: "in_phase", width, summary: `2^${width} to the turn, signed or unsigned` };
}

/** The parts that all rotating CORDICs have in common. */
export function rotationParts(spec: RotationSpec): FunctionParts {
  const { inputWidth, outputWidth, phaseWidth, gain, errorBound, model } = spec;
  const pair = (side: string, width: number): Operand[] =>
    ["x", "y"].map((part) => ({ name: `${side}_${part}`, width, signed: true }));
  return {
    inputs: [...pair("in", inputWidth), phaseInput(phaseWidth)],
    outputs: pair("out", outputWidth),
    gain,
    model,
    facts: {
      Equation: `out = gain * in * exp(2 pi j in_phase / 2^${phaseWidth})`,
      Gain: `${Number(gain.toPrecision(9))}, at every angle`,
      Error: `at most ${errorBound.toFixed(2)} LSB from the exact vector`,
      Overflow: "none",
    },
    errors(inputs) {
      const angle = (2 * Math.PI * Number(inputs.in_phase)) / 2 ** phaseWidth;
      const [cos, sin] = [gain * Math.cos(angle), gain * Math.sin(angle)];
      const [x, y] = [Number(inputs.in_x), Number(inputs.in_y)];
      const { out_x, out_y } = model(inputs);
      const measured = Math.hypot(
        Number(out_x) - x * cos + y * sin,
        Number(out_y) - y * cos - x * sin,
      );
      return [{ name: "worst error", measured, limit: errorBound, unit: "LSB" }];
    },
  };
}

/** What a generator of cosine and sine promises. */
export interface SinCosSpec extends Omit<RotationSpec, "inputWidth" | "gain"> {
  readonly amplitude: number;
  /** The input and its steps in a whole turn, where it is not `in_phase`. */
  readonly angle?: { readonly port: Operand; readonly turn: number };
}

/** The parts that all generators of cosine and sine have in common. */
export function sinCosParts(spec: SinCosSpec): FunctionParts {
  const { outputWidth, phaseWidth, amplitude, errorBound, model } = spec;
  const { port, turn } = spec.angle ?? { port: phaseInput(phaseWidth), turn: 2 ** phaseWidth };
  return {
    inputs: [port],
    outputs: ["out_cos", "out_sin"].map((name) => ({ name, width: outputWidth, signed: true })),
    gain: amplitude,
    model,
    facts: {
      Equation: `out_cos + j out_sin = ${amplitude} * exp(2 pi j ${port.name} / ${turn})`,
      Error: `at most ${errorBound.toFixed(2)} LSB from the exact vector`,
      Overflow: "none; a peak keeps its sign",
    },
    errors(inputs) {
      const angle = (2 * Math.PI * Number(inputs[port.name])) / turn;
      const { out_cos, out_sin } = model(inputs);
      const measured = Math.hypot(
        Number(out_cos) - amplitude * Math.cos(angle),
        Number(out_sin) - amplitude * Math.sin(angle),
      );
      return [{ name: "worst error", measured, limit: errorBound, unit: "LSB" }];
    },
  };
}
