import {
  UsageError,
  buildRotator,
  ceilLog2,
  cornerMagnitude,
  emptyFrame,
  literal,
  packed,
  range,
  resize,
  roundNumber,
  roundingCode,
  sumStructures,
  verilogModule,
  type Frame,
  type Hardware,
  type ModuleBuilder,
  type ResolvedFftOptions,
  type Rotator,
  type RotatorFactory,
  type Spectrum,
  type Structure,
} from "@fftsmith/core";
import { delayLine, delayModule, flagDelay, roundModule, saturateModule } from "@fftsmith/rtl-lib";
import { placeRotator } from "@fftsmith/stream";
import joinText from "../rtl/fs_real_join.v";

const joinModule = verilogModule(joinText, delayModule, roundModule, saturateModule);

/** Enabled clocks from the mirror's k to its pair. */
const PAIR_CYCLES = 3;

/**
 * The step between the spectrum of N real samples and that of the same samples taken as N/2
 * complex pairs. One equation serves both ways, with a and b a bin and its mirror image:
 *
 *     out[k] = ((a + conj(b)) - j W_N^k (a - conj(b))) / 2^shift
 */
export interface Untangler {
  readonly rotator: Rotator;
  /** Low bits dropped; a negative value keeps that many fraction bits. */
  readonly shift: number;
  readonly outputWidth: number;
  readonly saturate: boolean;
}

/** The rotator for the differences of `width`-bit bins, keeping `fraction` more bits. */
export function differenceRotator(
  factory: RotatorFactory,
  size: number,
  { twiddleWidth, rounding, direction }: ResolvedFftOptions,
  width: number,
  fraction: number,
): Rotator {
  const rotator = buildRotator(factory, {
    resolution: size,
    exponents: range(direction === "inverse" ? size / 2 : size / 2 + 1),
    inputWidth: width + 1,
    inputBound: cornerMagnitude(width + 1),
    outputWidth: width + 2 + fraction,
    shift: 0 - fraction,
    twiddleWidth,
    rounding,
  });
  if (rotator.gain !== 1) throw new UsageError("a real transform needs a rotator with a gain of 1");
  return rotator;
}

/** The model: `a` and `b` hold the two bins of each k. */
export function untangle(unit: Untangler, a: Frame, b: Frame): Spectrum {
  const { rounding, shift, exponents } = unit.rotator.request;
  const turned = { re: a.re.map((x, k) => x - b.re[k]), im: a.im.map((x, k) => x + b.im[k]) };
  unit.rotator.rotate(turned.re, turned.im, exponents);
  const result = { ...emptyFrame(exponents.length), overflow: new Uint8Array(exponents.length) };
  const limit = 2 ** (unit.outputWidth - 1);
  const [up, down] = [2 ** -shift, 2 ** (shift - unit.shift)];
  const finish = (k: number, sum: number, turn: number): number => {
    const value = roundNumber((sum * up + turn) * down, rounding);
    if (value < -limit || value >= limit) result.overflow[k] = 1;
    return Math.max(-limit, Math.min(limit - 1, value));
  };
  for (const k of exponents) {
    result.re[k] = finish(k, a.re[k] + b.re[k], turned.im[k]);
    result.im[k] = finish(k, a.im[k] - b.im[k], -turned.re[k]);
  }
  return result;
}

/** What it is made of, with a mirror that stores `words` bins. */
export function untanglerStructure({ rotator }: Untangler, words: number): Structure {
  return sumStructures(rotator.structure, {
    adders: 6,
    rotators: rotator.structure.rotators ? 0 : 1,
    memoryWords: words,
    memoryBits: 2 * words * (rotator.request.inputWidth - 1),
  });
}

/** The buffer that pairs the bins, and what its `in_` ports and the result connect to. */
interface Wiring {
  readonly ce: string;
  readonly mirror: Hardware;
  readonly inputs: Readonly<Record<string, string>>;
  readonly out_valid: string;
  readonly out_re: string;
  readonly out_im: string;
  readonly out_overflow: string | null;
}

/** Adds the hardware; returns the enabled clocks from the mirror's first k to the first output. */
export function addUntangler(wrapper: ModuleBuilder, unit: Untangler, wiring: Wiring): number {
  const { mirror, inputs, out_valid, out_re, out_im, out_overflow } = wiring;
  const { resolution, inputWidth, outputWidth: width, shift, rounding } = unit.rotator.request;
  const clock = { clk: "clk", ce: wiring.ce };
  const pair = ["sum_re", "sum_im", "difference_re", "difference_im"];
  wrapper.comment("Each bin meets its mirror image.");
  wrapper.instance(mirror, "mirror", {
    ...inputs,
    ...clock,
    rst: "rst",
    k_valid: wrapper.wire("k_valid"),
    k: wrapper.wire("k", ceilLog2(resolution)),
    ...Object.fromEntries(pair.map((name) => [name, wrapper.wire(name, inputWidth)])),
  });
  const turning = placeRotator(wrapper, unit.rotator, {
    ce: wiring.ce,
    exponent: "k",
    leadCycles: PAIR_CYCLES,
    re: "difference_re",
    im: "difference_im",
  });
  const late = ["late_re", "late_im"].map((name) => wrapper.wire(name, inputWidth));
  wrapper.instance(delayLine(2 * inputWidth, turning), "sum_delay", {
    ...clock,
    x: "{sum_im, sum_re}",
    y: packed(late),
  });
  const [sum_re, sum_im] = late.map((name) =>
    packed([...(shift ? [literal(0, -shift)] : []), resize(name, inputWidth, inputWidth + 1)]),
  );
  const parameters = {
    IN_WIDTH: width,
    OUT_WIDTH: unit.outputWidth,
    SHIFT: unit.shift - shift,
    ROUNDING: roundingCode(rounding),
    SATURATE: unit.saturate,
  };
  wrapper.instance({ module: joinModule, parameters }, "joiner", {
    ...clock,
    sum_re,
    sum_im,
    turned_re: "turned_re",
    turned_im: "turned_im",
    out_re,
    out_im,
    overflow: out_overflow,
  });
  const cycles = PAIR_CYCLES + turning + (unit.saturate ? 3 : 2);
  wrapper.instance(flagDelay(cycles), "valid", {
    ...clock,
    rst: "rst",
    x: "k_valid",
    y: out_valid,
  });
  return cycles;
}
