import { ceilLog2, type ModuleBuilder, type Rotator } from "@fftsmith/core";
import { delayLine } from "@fftsmith/rtl-lib";

/** The signals around a rotator, as Verilog expressions. */
export interface RotatorWiring {
  readonly ce: string;
  readonly exponent: string;
  /** Enabled clocks by which `exponent` comes before its sample. */
  readonly leadCycles: number;
  readonly re: string;
  readonly im: string;
}

/**
 * Places a rotator and delays its exponent or its sample until the two fit. The result is on new
 * wires `turned_re` and `turned_im`; returns the enabled clocks from the sample to them.
 */
export function placeRotator(
  wrapper: ModuleBuilder,
  rotator: Rotator,
  wiring: RotatorWiring,
): number {
  const { resolution, inputWidth, outputWidth } = rotator.request;
  const clock = { clk: "clk", ce: wiring.ce };
  const late = rotator.leadCycles - wiring.leadCycles;
  const delayed = (signal: string, name: string, width: number, depth: number): string => {
    if (depth <= 0) return signal;
    const y = wrapper.wire(name, width);
    wrapper.instance(delayLine(width, depth), `${name}_delay`, { ...clock, x: signal, y });
    return y;
  };
  wrapper.instance(rotator.hardware, "rotator", {
    ...clock,
    exponent: delayed(wiring.exponent, "turn_exponent", ceilLog2(resolution), -late),
    in_re: delayed(wiring.re, "turn_re", inputWidth, late),
    in_im: delayed(wiring.im, "turn_im", inputWidth, late),
    out_re: wrapper.wire("turned_re", outputWidth, { signed: true }),
    out_im: wrapper.wire("turned_im", outputWidth, { signed: true }),
  });
  return Math.max(0, late) + rotator.latencyCycles;
}
