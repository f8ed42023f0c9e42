import type { Check, Operand, Row } from "@fftsmith/core";
import type { CordicBlockParts } from "./block.js";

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

/** The port of a binary angle. */
export function phaseInput(width: number): Operand {
  return { name: "in_phase", width, summary: `2^${width} to the turn, signed or unsigned` };
}

/** The parts that all rotating CORDICs have in common. */
export function rotationParts(
  spec: RotationSpec,
): Pick<CordicBlockParts, "inputs" | "outputs" | "facts" | "gain" | "model" | "errors"> {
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

/** How far `out_cos` and `out_sin` are from the exact vector at an angle of `turns`. */
export function sinCosErrors(
  { out_cos, out_sin }: Row,
  turns: number,
  amplitude: number,
  limit: number,
): Check[] {
  const angle = 2 * Math.PI * turns;
  const measured = Math.hypot(
    Number(out_cos) - amplitude * Math.cos(angle),
    Number(out_sin) - amplitude * Math.sin(angle),
  );
  return [{ name: "worst error", measured, limit, unit: "LSB" }];
}
