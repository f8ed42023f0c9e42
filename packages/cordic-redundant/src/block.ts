import {
  operatorBlock,
  range,
  seededRandom,
  type OperatorBlock,
  type Random,
  type Row,
} from "@fftsmith/core";
import { redundantCordic, type RedundantCordic, type RedundantCordicOptions } from "./cordic.js";

/** Samples at random angles, half of them as long as the output has room for. */
function samples({ options, gain, error }: RedundantCordic, random: Random, count: number): Row[] {
  const room = (2 ** (options.outputWidth - 1) - 1 - error.absolute) / (1 + error.relative);
  const longest = Math.max(0, (room * 2 ** options.shift) / gain);
  return range(count).map((n) => {
    const [x, y] = range(2).map(() =>
      BigInt.asIntN(options.inputWidth, random.bits(options.inputWidth)),
    );
    const fit = longest / (Math.hypot(Number(x), Number(y)) || 1);
    const scale = Math.min(1, n % 2 ? fit : fit * random.fraction());
    const [re, im] = [x, y].map((part) => (part * BigInt(Math.floor(scale * 2 ** 30))) / 2n ** 30n);
    return { angle: random.bits(options.angleWidth), in_re: re, in_im: im };
  });
}

/** The pipelined signed-digit CORDIC alone, as a design. */
export function redundantCordicBlock(
  given: Omit<RedundantCordicOptions, "firstShift" | "iterative"> & { readonly name?: string },
): OperatorBlock {
  const cordic = redundantCordic({ ...given, firstShift: 0, iterative: false });
  const { inputWidth, outputWidth, angleWidth, shift } = cordic.options;
  const { absolute, relative } = cordic.error;
  const gain = cordic.gain / 2 ** shift;
  const shareOfBound = ({ angle, in_re, in_im }: Row): number => {
    const [re, im] = cordic.model(in_re, in_im, Number(angle)).map(Number);
    const [x, y] = [in_re, in_im].map((part) => gain * Number(part));
    const radians = (2 * Math.PI * Number(angle)) / 2 ** angleWidth;
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const miss = Math.hypot(re - x * cos + y * sin, im - x * sin - y * cos);
    return miss / (absolute + relative * Math.hypot(x, y));
  };
  const sample = (port: string, width: number) =>
    ["re", "im"].map((part) => ({ name: `${port}_${part}`, width, signed: true }));
  return operatorBlock({
    kind: "cordic",
    name: given.name ?? "redundant_cordic",
    summary: "pipelined CORDIC on signed digits",
    hardware: cordic.hardware,
    latencyCycles: cordic.latencyCycles,
    structure: cordic.structure,
    facts: {
      Equation: `out = ${gain.toPrecision(7)} * in * exp(2 pi j angle / 2^${angleWidth})`,
      Error: `at most ${absolute.toPrecision(3)} LSB + ${relative.toExponential(2)} * |out|`,
      Overflow: `|out| and its error must stay below 2^${outputWidth - 1}`,
    },
    inputs: [{ name: "angle", width: angleWidth }, ...sample("in", inputWidth)],
    outputs: sample("out", outputWidth),
    model({ angle, in_re, in_im }) {
      const [out_re, out_im] = cordic.model(in_re, in_im, Number(angle));
      return { out_re, out_im };
    },
    stimulus: (random) => samples(cordic, random, 256),
    checks(seed) {
      const measured = Math.max(...samples(cordic, seededRandom(seed), 2048).map(shareOfBound));
      return [{ name: "worst error", measured, limit: 1, unit: "of the bound" }];
    },
  });
}
