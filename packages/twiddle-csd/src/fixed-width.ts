import {
  ModuleBuilder,
  resize,
  rotatorPorts,
  roundNumber,
  verilogModule,
  type Refusal,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { rounder } from "@fftsmith/rtl-lib";
import cosText from "../rtl/fs_fixed_width_cos.v";
import sinText from "../rtl/fs_fixed_width_sin.v";
import w16Text from "../rtl/fs_fixed_width_w16.v";

const w16Module = verilogModule(w16Text, verilogModule(cosText), verilogModule(sinText));

/** Rows `x / 2^shift`, cut and perhaps complemented, and half of their highest dropped bits. */
function fixedWidthProduct(x: number, added: readonly number[], taken: readonly number[]): number {
  let sum = 1;
  let column = 0;
  for (const [word, shifts] of [[x, added] as const, [-x - 1, taken] as const]) {
    for (const shift of shifts) {
      sum += Math.floor(word / 2 ** shift);
      column += Math.floor(word / 2 ** (shift - 1)) & 1;
    }
  }
  return sum + (column >> 1);
}

/** `x * 1892 / 2048`, near cos(pi/8), within 1. Bit-exact with `fs_fixed_width_cos`. */
export function fixedWidthCos(x: number): number {
  return fixedWidthProduct(x, [0, 9], [4, 6]);
}

/** `x * 783 / 2048`, near sin(pi/8), within 1. Bit-exact with `fs_fixed_width_sin`. */
export function fixedWidthSin(x: number): number {
  return fixedWidthProduct(x, [1, 7], [3, 11]);
}

/** `x` times the cosine and the sine of `step` sixteenths of a turn, for steps 0 to 3. */
function products(x: number, step: number): [number, number] {
  if (step === 0) return [x, 0];
  if (step === 1) return [fixedWidthCos(x), fixedWidthSin(x)];
  if (step === 3) return [fixedWidthSin(x), fixedWidthCos(x)];
  const diagonal = 2 * fixedWidthSin(fixedWidthCos(x));
  return [diagonal, diagonal];
}

/**
 * The W16 and W8 rotator of Oh and Lim: four fixed-width CSD multipliers with error compensation.
 * Its constants have 12 bits whatever `twiddleWidth` is, which limits an FFT to about 61 dB.
 */
export function fixedWidthRotator(): RotatorFactory {
  return { name: "fixed-width", build };
}

function build(request: RotatorRequest): Rotator | Refusal {
  const { resolution, rounding } = request;
  if (resolution !== 8 && resolution !== 16) return { refused: "the resolution must be 8 or 16" };
  // Fraction bits are appended first, and dropped bits go last.
  const appended = Math.max(-request.shift, 0);
  const dropped = Math.max(request.shift, 0);
  const width = Math.max(12, request.inputWidth + appended);
  if (width > 52) return { refused: "words must have at most 52 bits" };
  const latencyCycles = 4 + Number(dropped > 0);
  const roundingError = rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2;
  return {
    name: "fixed-width",
    request,
    hardware: { module: wire(request, width, latencyCycles).build() },
    latencyCycles,
    leadCycles: 0,
    gain: 1,
    // On a diagonal: two products in series, doubled, in each of two parts, then added.
    error: { absolute: 5.6 / 2 ** dropped + (dropped ? roundingError : 0), relative: 0.0011 },
    structure: { rotators: 1, constantMultipliers: 4, adders: 14 },
    rotate(re, im, exponents) {
      for (let n = 0; n < re.length; n++) {
        const exponent = (exponents[n] * 16) / resolution;
        const [xCos, xSin] = products(re[n] * 2 ** appended, exponent & 3);
        const [yCos, ySin] = products(im[n] * 2 ** appended, exponent & 3);
        const around = [xCos + ySin, yCos - xSin, -xCos - ySin, xSin - yCos];
        re[n] = roundNumber(around[exponent >> 2] / 2 ** dropped, rounding);
        im[n] = roundNumber(around[((exponent >> 2) + 1) & 3] / 2 ** dropped, rounding);
      }
    },
  };
}

function wire(request: RotatorRequest, width: number, latencyCycles: number): ModuleBuilder {
  const { resolution, inputWidth, outputWidth, shift, rounding } = request;
  const m = new ModuleBuilder(
    "fs_fixed_width_rotator",
    [
      "fs_fixed_width_rotator: four fixed-width constant multipliers.",
      "",
      `  out = in * exp(-2 pi j exponent / ${resolution}) / 2^${shift}`,
      "",
      `Latency: ${latencyCycles} enabled clocks; exponent comes with its sample. No reset.`,
    ].join("\n"),
  );
  m.ports(...rotatorPorts(request));
  const appended = Math.max(-shift, 0);
  const [in_re, in_im] = ["in_re", "in_im"].map((name) => {
    const extended = resize(name, inputWidth, width - appended);
    return appended ? `{${extended}, ${appended}'d0}` : extended;
  });
  const [out_re, out_im] = ["turned_re", "turned_im"].map((name) => m.wire(name, width + 1));
  const exponent = resolution === 8 ? "{exponent, 1'b0}" : "exponent";
  const ports = { clk: "clk", ce: "ce", exponent, in_re, in_im, out_re, out_im };
  m.instance({ module: w16Module, parameters: { WIDTH: width } }, "turn", ports);
  for (const part of ["re", "im"]) {
    const y = m.wire(`rounded_${part}`, outputWidth);
    const round = rounder(width + 1, outputWidth, Math.max(shift, 0), rounding);
    m.instance(round, `round_${part}`, { x: `turned_${part}`, y });
    m.assign(`out_${part}`, shift > 0 ? m.reg(`${y}_q`, outputWidth, { next: y }) : y);
  }
  return m;
}
