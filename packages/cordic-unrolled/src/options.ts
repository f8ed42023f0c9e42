import { FORMS, type Form } from "@fftsmith/cordic-common";
import {
  ROUNDINGS,
  checkChoice,
  checkInteger,
  portNames,
  roundingCode,
  type Hardware,
  type ModuleBuilder,
  type Rounding,
  type VerilogParameters,
} from "@fftsmith/core";
import { GAINS, MAX_SHIFT, type Gain, type Plan } from "./plan.js";
import { scaleParameters } from "./scale.js";

/** The options of a complete CORDIC. */
export interface CordicOptions {
  /** The top module's name. */
  readonly name?: string;
  /** Bits in x and in y, 4 to 36; 16 by default. */
  readonly inputWidth?: number;
  /**
   * Moves the output's LSB and keeps its range: each further bit doubles the gain. By default one
   * bit more than the input under unit gain, and the input's width under raw gain.
   */
  readonly outputWidth?: number;
  /** Bits in a whole turn, 3 to 40; by default two more than the input. */
  readonly phaseWidth?: number;
  readonly gain?: Gain;
  /** "pipelined" by default. With the same `steps`, all forms give the same bits. */
  readonly form?: Form;
  readonly rounding?: Rounding;
  /** Micro-rotations; by default from the error analysis. */
  readonly steps?: number;
  /** Bits kept below the output's LSB; by default from the error analysis. */
  readonly guardBits?: number;
}

export type Resolved = CordicOptions &
  Required<Omit<CordicOptions, "name" | "steps" | "guardBits">>;

export function resolveOptions(options: CordicOptions): Resolved {
  const inputWidth = checkInteger("inputWidth", options.inputWidth ?? 16, 4, 36);
  const gain = checkChoice("gain", options.gain ?? "unit", GAINS);
  const usualWidth = gain === "unit" ? inputWidth + 1 : inputWidth;
  checkInteger("steps", options.steps ?? 3, 3, MAX_SHIFT);
  checkInteger("guardBits", options.guardBits ?? 1, 1, 12);
  return {
    ...options,
    inputWidth,
    gain,
    outputWidth: checkInteger("outputWidth", options.outputWidth ?? usualWidth, 4, 38),
    phaseWidth: checkInteger("phaseWidth", options.phaseWidth ?? inputWidth + 2, 3, 40),
    form: checkChoice("form", options.form ?? "pipelined", FORMS),
    rounding: checkChoice("rounding", options.rounding ?? "even", ROUNDINGS),
  };
}

/** The Verilog parameters that every function takes. */
export function commonParameters(options: Resolved, plan: Plan): VerilogParameters {
  return {
    FORM: FORMS.indexOf(options.form),
    OUT_WIDTH: options.outputWidth,
    PHASE_WIDTH: options.phaseWidth,
    LAST: plan.shifts[plan.shifts.length - 1],
    ANGLE_BITS: plan.angleBits,
    ...scaleParameters(plan.correction),
    ROUNDING: roundingCode(options.rounding),
  };
}

/** Instantiates a CORDIC on the top's ports of the same names, and ties off those it lacks. */
export function connect(
  top: ModuleBuilder,
  hardware: Hardware,
  form: Form,
  renamed: Readonly<Record<string, string>> = {},
): void {
  const idle = { clk: "1'b0", rst: "1'b0", ce: "1'b0", in_valid: "1'b0", out_valid: null };
  top.instance(hardware, "cordic_core", {
    ...Object.fromEntries(portNames(hardware.module).map((name) => [name, name])),
    ...(form === "iterative" ? {} : { in_ready: null }),
    ...(form === "combinational" ? idle : {}),
    ...renamed,
  });
}
