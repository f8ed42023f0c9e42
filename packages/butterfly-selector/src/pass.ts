import {
  ceilLog2,
  ModuleBuilder,
  packed,
  range,
  roundShift,
  slice,
  sumStructures,
  type Frame,
  type Hardware,
  type NumberFormat,
  type Refusal,
  type RotatorError,
  type Rounding,
  type Structure,
} from "@fftsmith/core";
import { rounder } from "@fftsmith/rtl-lib";
import { twiddleTable } from "@fftsmith/twiddle-rom";
import { selectorButterfly } from "./butterfly.js";

/** The part of `@fftsmith/fft-memory`'s `ButterflyRequest` that is read here. */
export interface SelectorPassRequest {
  readonly radix: number;
  readonly resolution: number;
  readonly format: NumberFormat;
  readonly inputWidth: number;
  readonly outputWidth: number;
  readonly shift: number;
  readonly twiddleWidth: number;
  readonly rounding: Rounding;
}

/** A `Butterfly` of `@fftsmith/fft-memory`. */
export interface SelectorPass {
  readonly name: string;
  readonly decimation: "frequency";
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  readonly leadCycles: number;
  readonly error: RotatorError;
  readonly structure: Structure;
  apply(operands: readonly Frame[], exponents: Int32Array): void;
}

function build(request: SelectorPassRequest): SelectorPass | Refusal {
  if (request.format !== "fixed") return { refused: "it works in fixed point only" };
  if (request.radix !== 2) return { refused: "try radix 2" };
  const { resolution, inputWidth, outputWidth, shift, rounding } = request;
  // One more bit than asked for, so that the twiddle can be +1.
  const fractionBits = request.twiddleWidth - 1;
  const table = twiddleTable({ resolution, exponents: range(resolution / 2), fractionBits });
  const butterfly = selectorButterfly({ width: inputWidth, factorWidth: table.width });

  const top = new ModuleBuilder(
    "fs_selector_pass",
    `fs_selector_pass: the selector butterfly with its twiddles, rounded once.

  out0 = (in0 + in1) / 2^${shift},  out1 = (in0 - in1) exp(-2 pi j exponent / ${resolution}) / 2^${shift}

Timing: exponent comes ${table.latencyCycles} enabled clocks before in_words, and out_words 2 after. No reset.`,
  );
  for (const port of ["clk", "ce"]) top.input(port);
  top.input("exponent", ceilLog2(resolution) - 1);
  top.input("in_words", 4 * inputWidth);
  top.output("out_words", 4 * outputWidth);
  const twiddle = { w_re: top.wire("w_re", table.width), w_im: top.wire("w_im", table.width) };
  top.instance(table.hardware, "twiddles", {
    clk: "clk",
    ce: "ce",
    exponent: "{1'b0, exponent}",
    ...twiddle,
  });
  const parts = ["0_re", "0_im", "1_re", "1_im"];
  const exactWidth = (n: number): number => inputWidth + 1 + (n < 2 ? 0 : table.width);
  top.instance(butterfly.hardware, "butterfly", {
    ...twiddle,
    ...Object.fromEntries(parts.map((part, n) => [`in${part}`, slice("in_words", n, inputWidth)])),
    ...Object.fromEntries(
      parts.map((part, n) => [`out${part}`, top.wire(`exact${part}`, exactWidth(n))]),
    ),
  });
  const rounded = parts.map((part, n) => {
    const x = top.reg(`exact${part}_q`, exactWidth(n), { next: `exact${part}` });
    const y = top.wire(`rounded${part}`, outputWidth);
    const dropped = shift + (n < 2 ? 0 : fractionBits);
    top.instance(rounder(exactWidth(n), outputWidth, dropped, rounding), `round${part}`, { x, y });
    return y;
  });
  top.assign("out_words", top.reg("out_q", 4 * outputWidth, { next: packed(rounded) }));

  const rescale = (x: bigint, by: number): number => Number(roundShift(x, shift + by, rounding));
  return {
    name: "selector",
    decimation: "frequency",
    hardware: { module: top.build() },
    latencyCycles: 2,
    leadCycles: table.latencyCycles,
    error: {
      absolute: rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2,
      relative: Math.SQRT1_2 * 2 ** -fractionBits,
    },
    structure: sumStructures(table.structure, {
      butterflies: 1,
      adders: 4,
      selectors: butterfly.structure.selectors,
    }),
    apply([first, second], exponents) {
      exponents.forEach((exponent, n) => {
        const [a, b, c, d] = [first.re[n], first.im[n], second.re[n], second.im[n]].map(BigInt);
        const [e, f] = [table.values.re[exponent], table.values.im[exponent]].map(BigInt);
        first.re[n] = rescale(a + c, 0);
        first.im[n] = rescale(b + d, 0);
        second.re[n] = rescale((a - c) * e - (b - d) * f, fractionBits);
        second.im[n] = rescale((a - c) * f + (b - d) * e, fractionBits);
      });
    },
  };
}

/** The selector butterfly as the `butterfly` option of `@fftsmith/fft-memory`. */
export function selectorButterflies(): {
  readonly name: string;
  build(request: SelectorPassRequest): SelectorPass | Refusal;
} {
  return { name: "selector", build };
}
