import {
  ceilLog2,
  checkChoice,
  ModuleBuilder,
  slice,
  sumStructures,
  type Frame,
  type Hardware,
  type NumberFormat,
  type Refusal,
  type RotatorError,
  type Structure,
} from "@fftsmith/core";
import { BINARY32, BINARY64, floatWidth, type FloatFormat } from "@fftsmith/float";
import { FLOAT_STYLES, floatButterfly, sumAndDifference, type Pair } from "./butterfly.js";
import { sumDifferenceModule } from "./modules.js";
import { floatRotator } from "./rotator.js";
import { floatTwiddles } from "./twiddles.js";

/** The part of `@fftsmith/fft-memory`'s `ButterflyRequest` that is read here. */
export interface FloatPassRequest {
  readonly radix: number;
  readonly resolution: number;
  readonly format: NumberFormat;
}

/** A `Butterfly` of `@fftsmith/fft-memory`. */
export interface FloatPass {
  readonly name: string;
  readonly decimation: "time";
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  readonly leadCycles: number;
  readonly error: RotatorError;
  readonly structure: Structure;
  apply(operands: readonly Frame[], exponents: Int32Array): void;
}

/** What differs between the kinds of butterfly. */
interface Datapath extends Pick<FloatPass, "latencyCycles" | "leadCycles" | "structure"> {
  readonly relativeError: number;
  wire(top: ModuleBuilder): void;
  model(a: Pair<bigint>, b: Pair<bigint>, exponent: number): bigint[];
}

const CLOCK = { clk: "clk", ce: "ce" };

function tableDatapath(
  format: FloatFormat,
  resolution: number,
  style: (typeof FLOAT_STYLES)[number],
): Datapath {
  const butterfly = floatButterfly({ format, style });
  const twiddles = floatTwiddles(format, resolution);
  const words = (port: string, names: readonly string[]): Record<string, string> =>
    Object.fromEntries(names.map((name, n) => [name, slice(port, n, floatWidth(format))]));
  return {
    latencyCycles: butterfly.latencyCycles,
    leadCycles: twiddles.latencyCycles,
    structure: sumStructures(butterfly.structure, twiddles.structure),
    relativeError: butterfly.relativeError + 2 ** -(format.fractionWidth + 1),
    wire(top) {
      twiddles.wire(top);
      top.instance(butterfly.hardware, "butterfly", {
        ...CLOCK,
        ...words("in_words", ["a_re", "a_im", "b_re", "b_im"]),
        w_re: "w_re",
        w_im: "w_im",
        ...words("out_words", ["sum_re", "sum_im", "difference_re", "difference_im"]),
      });
    },
    model: (a, b, exponent) => butterfly.model(a, b, twiddles.model(exponent)),
  };
}

function cordicDatapath(format: FloatFormat, resolution: number, deep: boolean): Datapath {
  const rotator = floatRotator({ format, resolution, deep });
  const width = floatWidth(format);
  const addCycles = deep ? 4 : 2;
  return {
    latencyCycles: rotator.latencyCycles + addCycles,
    leadCycles: 0,
    structure: sumStructures(rotator.structure, { butterflies: 1, floatAdders: 4 }),
    relativeError: rotator.relativeError + 2 ** -(format.fractionWidth + 1),
    wire(top) {
      top.instance(rotator.hardware, "rotator", {
        ...CLOCK,
        exponent: "{1'b0, exponent}",
        in_re: slice("in_words", 2, width),
        in_im: slice("in_words", 3, width),
        out_re: top.wire("turned_re", width),
        out_im: top.wire("turned_im", width),
      });
      const parameters = {
        EXPONENT_WIDTH: format.exponentWidth,
        FRACTION_WIDTH: format.fractionWidth,
        WAIT: rotator.latencyCycles,
        LATENCY: addCycles,
      };
      top.instance({ module: sumDifferenceModule, parameters }, "finish", {
        ...CLOCK,
        a: slice("in_words", 0, 2 * width),
        b: "{turned_im, turned_re}",
        results: "out_words",
      });
    },
    model: (a, b, exponent) => sumAndDifference(a, rotator.model(b, exponent), format),
  };
}

/** The binary32 or binary64 words of a whole pass. */
function wordsOf(values: Float64Array, format: FloatFormat): BigUint64Array {
  if (floatWidth(format) === 64) return new BigUint64Array(values.slice().buffer);
  return BigUint64Array.from(new Uint32Array(new Float32Array(values).buffer), BigInt);
}

function valuesOf(words: BigUint64Array, format: FloatFormat): ArrayLike<number> {
  if (floatWidth(format) === 64) return new Float64Array(words.buffer);
  return new Float32Array(Uint32Array.from(words, Number).buffer);
}

function passOf(
  name: string,
  format: FloatFormat,
  resolution: number,
  datapath: Datapath,
): FloatPass {
  const { latencyCycles, leadCycles, structure } = datapath;
  const top = new ModuleBuilder(
    "fs_float_pass",
    `fs_float_pass: a floating-point radix-2 butterfly (${name}) and its twiddles.

  out0 = in0 + in1 w,  out1 = in0 - in1 w,  w = exp(-2 pi j exponent / ${resolution})

Timing: exponent comes ${leadCycles} enabled clocks before in_words, and out_words ${latencyCycles} after. No reset.`,
  );
  for (const port of ["clk", "ce"]) top.input(port);
  top.input("exponent", ceilLog2(resolution) - 1);
  top.input("in_words", 4 * floatWidth(format));
  top.output("out_words", 4 * floatWidth(format));
  datapath.wire(top);
  return {
    name,
    decimation: "time",
    hardware: { module: top.build() },
    latencyCycles,
    leadCycles,
    error: { absolute: 0, relative: datapath.relativeError },
    structure,
    apply([a, b], exponents) {
      const [ar, ai, br, bi] = [a.re, a.im, b.re, b.im].map((part) => wordsOf(part, format));
      exponents.forEach((exponent, n) => {
        [ar[n], ai[n], br[n], bi[n]] = datapath.model([ar[n], ai[n]], [br[n], bi[n]], exponent);
      });
      [a.re, a.im, b.re, b.im].forEach((part, n) =>
        part.set(valuesOf([ar, ai, br, bi][n], format)),
      );
    },
  };
}

export interface FloatButterfliesOptions {
  /** "fused" and "separate" read a twiddle table; "cordic" has none. */
  readonly style: (typeof FLOAT_STYLES)[number] | "cordic";
  /** For "cordic": three more registers in the floating-point parts, for a faster clock. */
  readonly deep?: boolean;
}

/** A floating-point butterfly as the `butterfly` option of `@fftsmith/fft-memory`. */
export function floatButterflies(options: FloatButterfliesOptions): {
  readonly name: string;
  build(request: FloatPassRequest): FloatPass | Refusal;
} {
  const style = checkChoice("style", options.style, [...FLOAT_STYLES, "cordic"]);
  return {
    name: style,
    build({ radix, resolution, format: named }) {
      if (named === "fixed") return { refused: "try format binary32 or binary64" };
      if (radix !== 2) return { refused: "try radix 2" };
      const format = {
        ...(named === "binary32" ? BINARY32 : BINARY64),
        subnormals: "flush",
      } as const;
      const datapath =
        style === "cordic"
          ? cordicDatapath(format, resolution, options.deep ?? false)
          : tableDatapath(format, resolution, style);
      return passOf(style, format, resolution, datapath);
    },
  };
}
