import {
  operatorBlock,
  range,
  seededRandom,
  type Operand,
  type OperatorBlock,
  type Random,
  type Row,
} from "@fftsmith/core";
import {
  cornerFloats,
  floatBias,
  floatFromNumber,
  floatWidth,
  negateFloat,
  randomFloat,
  unpackFloat,
  type FloatFormat,
} from "@fftsmith/float";
import { digitsValue, randomDigits } from "@fftsmith/redundant";
import { bsdArithmetic } from "./bsd/arithmetic.js";
import { packBsd, packBsdTwiddle, unpackBsd, unpackBsdTwiddle } from "./bsd/format.js";
import {
  bsdButterflyModel,
  bsdStructure,
  floatButterfly,
  type FloatButterflyOptions,
  type Pair,
} from "./butterfly.js";
import { bsdButterflyModule } from "./modules.js";

const EQUATION = "sum = a + b * w, difference = a - b * w";
const OUTPUTS = ["sum_re", "sum_im", "difference_re", "difference_im"];

const complex = (ports: string, width: number): Operand[] =>
  ports
    .split(" ")
    .flatMap((port) => ["re", "im"].map((part) => ({ name: `${port}_${part}`, width })));

const pairOf = <T>(row: Row, port: string, read: (word: bigint) => T): Pair<T> => [
  read(row[`${port}_re`]),
  read(row[`${port}_im`]),
];

const asOutputs = (words: readonly bigint[]): Row =>
  Object.fromEntries(OUTPUTS.map((port, n) => [port, words[n]]));

const asInputs = (words: readonly bigint[]): Row =>
  Object.fromEntries(complex("a b w", 1).map(({ name }, n) => [name, words[n]]));

/** Ordinary operands, far-apart ones, twiddles on the axes, and sums that all but cancel. */
function ordinaryWords(random: Random, format: FloatFormat, n: number): bigint[] {
  const spread = Math.min([1, 4, format.fractionWidth + 9][n % 3], floatBias(format) >> 2);
  const [a, b, w] = range(3).map(() => range(2).map(() => randomFloat(random, format, spread)));
  if (n % 5 === 0)
    w.splice(
      0,
      2,
      ...[
        [1, 0],
        [0, -1],
        [-1, 0],
      ][n % 3].map((x) => floatFromNumber(x, format)),
    );
  if (n % 4 === 0) {
    const plain = floatButterfly({ format, style: "separate" });
    const turned = plain.model([0n, 0n], [b[0], b[1]], [w[0], w[1]]);
    a.splice(0, 2, turned[0] ^ random.bits(1), negateFloat(turned[1], format));
  }
  return [...a, ...b, ...w];
}

/** Those, with zeros, extremes, infinities and NaNs among them. */
function stimulusWords(random: Random, format: FloatFormat): bigint[][] {
  const corners = cornerFloats(format);
  return range(160).map((n) =>
    ordinaryWords(random, format, n).map((word) =>
      n < 60 && random.integer(0, 2) === 0 ? corners[random.integer(0, corners.length - 1)] : word,
    ),
  );
}

/** The distance of a butterfly's results from the exact ones, over `|a| + |b w|`. */
function relativeMiss(
  inputs: readonly bigint[],
  outputs: readonly bigint[],
  format: FloatFormat,
): number {
  const point = 5 * format.fractionWidth + 64;
  const exact = (word: bigint): bigint => {
    const { negative, magnitude, exponent } = unpackFloat(word, format);
    return (negative ? -magnitude : magnitude) << BigInt(exponent + point);
  };
  const [ar, ai, br, bi, wr, wi] = inputs.map(exact);
  const [re, im] = [br * wr - bi * wi, br * wi + bi * wr].map((part) => part >> BigInt(point));
  const misses = [ar + re, ai + im, ar - re, ai - im].map((part, n) =>
    Number(exact(outputs[n]) - part),
  );
  const size = Math.hypot(Number(ar), Number(ai)) + Math.hypot(Number(re), Number(im));
  return Math.max(Math.hypot(misses[0], misses[1]), Math.hypot(misses[2], misses[3])) / size;
}

/** A floating-point butterfly alone as a design, with IEEE words on its ports. */
export function floatButterflyBlock(
  options: FloatButterflyOptions & { readonly name?: string } = {},
): OperatorBlock {
  const { format, hardware, latencyCycles, relativeError, structure, model } =
    floatButterfly(options);
  const width = floatWidth(format);
  const apply = (row: Row): bigint[] =>
    model(pairOf(row, "a", BigInt), pairOf(row, "b", BigInt), pairOf(row, "w", BigInt));
  const parts =
    options.style === "separate"
      ? "separate multipliers and adders"
      : "fused signed-digit dot products";
  return operatorBlock({
    name: options.name ?? "float_butterfly",
    summary: `floating-point butterfly of ${parts}`,
    facts: {
      Equation: EQUATION,
      Format: `IEEE-754, ${format.exponentWidth} exponent and ${format.fractionWidth} fraction bits; subnormals are zeros`,
      Error: `at most ${relativeError.toExponential(2)} * (|a| + |b w|)`,
    },
    hardware,
    latencyCycles,
    structure,
    inputs: complex("a b w", width),
    outputs: complex("sum difference", width),
    model: (row) => asOutputs(apply(row)),
    stimulus: (random) => stimulusWords(random, format).map(asInputs),
    checks(seed) {
      const random = seededRandom(seed);
      const misses = range(1024).map((n) => {
        const words = ordinaryWords(random, format, n);
        return relativeMiss(words, apply(asInputs(words)), format);
      });
      return [
        {
          name: "worst error",
          measured: Math.max(...misses) / relativeError,
          limit: 1,
          unit: "of the bound",
        },
      ];
    },
  });
}

/** The fused butterfly without its converters: data stays in digits, and twiddles come Booth-coded. */
export function bsdButterflyBlock(
  options: Omit<FloatButterflyOptions, "style"> & { readonly name?: string } = {},
): OperatorBlock {
  const converted = floatButterflyBlock({ ...options, style: "fused" });
  const { format } = floatButterfly(options);
  const bsd = bsdArithmetic(format);
  const { geometry } = bsd;
  const pipelined = options.pipelined ?? true;
  const recoded = (random: Random, word: bigint): bigint => {
    const x = bsd.fromIeee(word);
    const value = digitsValue(x.digits);
    const digits = value ? randomDigits(random, value, geometry.precision, true) : x.digits;
    return packBsd({ ...x, digits }, geometry);
  };
  return operatorBlock({
    name: options.name ?? "bsd_butterfly",
    summary: "floating-point butterfly on signed digits",
    facts: {
      ...converted.facts,
      Format: `data is {invalid, ${geometry.exponentWidth} exponent bits, minus, plus} with ${geometry.precision} digits; w has ${geometry.rows} Booth codes in their place`,
    },
    hardware: {
      module: bsdButterflyModule,
      parameters: { X: geometry.exponentWidth, P: geometry.precision, PIPELINED: pipelined },
    },
    latencyCycles: pipelined ? 4 : 0,
    structure: bsdStructure(geometry),
    inputs: [...complex("a b", geometry.wordWidth), ...complex("w", geometry.twiddleWidth)],
    outputs: complex("sum difference", geometry.wordWidth),
    model(row) {
      const [a, b] = ["a", "b"].map((port) =>
        pairOf(row, port, (word) => unpackBsd(word, geometry)),
      );
      const w = pairOf(row, "w", (word) => unpackBsdTwiddle(word, geometry));
      return asOutputs(bsdButterflyModel(bsd, a, b, w).map((x) => packBsd(x, geometry)));
    },
    stimulus: (random) =>
      stimulusWords(random, format).map((words) =>
        asInputs(
          words.map((word, n) =>
            n < 4 ? recoded(random, word) : packBsdTwiddle(bsd.twiddle(word), geometry),
          ),
        ),
      ),
    checks: converted.checks,
  });
}
