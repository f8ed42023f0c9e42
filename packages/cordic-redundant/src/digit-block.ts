import {
  operatorBlock,
  packWords,
  range,
  seededRandom,
  type OperatorBlock,
  type Random,
  type Row,
} from "@fftsmith/core";
import {
  digitsValue,
  fromPosibits,
  randomDigits,
  toPosibits,
  type PosibitWord,
} from "@fftsmith/redundant";
import type { DigitRotator } from "./digit-rotator.js";

/** A `DigitRotator` alone as a design. Its vectors have a new angle and encoding every clock. */
export function digitRotatorBlock(core: DigitRotator, name = "digit_rotator"): OperatorBlock {
  const { width, fractionBits, error } = core;
  const codes = Math.round(Math.PI * 2 ** (fractionBits - 1)) + 1;
  const pack = (word: PosibitWord): bigint => packWords([word.posibits, word.negabits], width);
  const unpack = (bits: bigint): PosibitWord => ({
    posibits: BigInt.asUintN(width, bits),
    negabits: bits >> BigInt(width),
  });
  const value = (bits: bigint): number => Number(digitsValue(fromPosibits(unpack(bits), width)));

  const longest = Math.max(0, (2 ** (width - 1) - 2 * error.absolute) / core.peakGain - 1);
  const samples = (random: Random, count: number): Row[] =>
    range(count).map((n) => {
      const [length, phase] = [longest * (n % 2 || random.fraction()), 7 * random.fraction()];
      const [in_re, in_im] = [Math.cos(phase), Math.sin(phase)].map((part) => {
        const digits = randomDigits(random, BigInt(Math.trunc(length * part)), width, true);
        return pack(toPosibits(digits, width));
      });
      const angle = BigInt(codes <= count ? (n * 1009) % codes : random.integer(0, codes - 1));
      return { quadrant: random.bits(2), angle, in_re, in_im };
    });
  const model = (row: Row): Row => {
    const turn = { quadrant: Number(row.quadrant), angle: Number(row.angle) };
    const [out_re, out_im] = core.model(unpack(row.in_re), unpack(row.in_im), turn).map(pack);
    return { out_re, out_im };
  };
  const shareOfBound = (row: Row): number => {
    const { out_re, out_im } = model(row);
    const [x, y, re, im] = [row.in_re, row.in_im, out_re, out_im].map(value);
    const radians = (Number(row.quadrant) * Math.PI) / 2 + Number(row.angle) / 2 ** fractionBits;
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const miss = Math.hypot(re - x * cos + y * sin, im - x * sin - y * cos);
    return miss / (error.absolute + error.relative * Math.hypot(x, y));
  };
  const sample = (port: string) =>
    ["re", "im"].map((p) => ({ name: `${port}_${p}`, width: 2 * width }));
  return operatorBlock({
    kind: "cordic",
    name,
    summary: `rotator on ${width} posibit-negabit digits`,
    hardware: core.hardware,
    latencyCycles: core.latencyCycles,
    structure: core.structure,
    facts: {
      Equation: `out = in * j^quadrant * exp(j angle / 2^${fractionBits}), for angle below ${codes}`,
      Format: "each part is {negabits, posibits}; a digit is worth posibit + negabit - 1",
      Error: `at most ${error.absolute.toPrecision(3)} LSB + ${error.relative.toExponential(2)} * |out|`,
    },
    inputs: [
      { name: "quadrant", width: 2 },
      { name: "angle", width: fractionBits + 1 },
      ...sample("in"),
    ],
    outputs: sample("out"),
    model,
    stimulus: (random) => samples(random, codes <= 512 ? codes : 128),
    checks(seed) {
      const measured = Math.max(...samples(seededRandom(seed), 2048).map(shareOfBound));
      return [{ name: "worst error", measured, limit: 1, unit: "of the bound" }];
    },
  });
}
