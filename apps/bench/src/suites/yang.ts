import { bypassRotator, multiplierRotator } from "@fftsmith/complex-multiplier";
import {
  buildRotator,
  measureRotator,
  range,
  rotatorRequest,
  rotatorSamples,
} from "@fftsmith/core";
import { radix2k, stageRotation } from "@fftsmith/fft-plan";
import { coefficientGenerator } from "@fftsmith/twiddle-index";
import { defineSuite, measureEach, paperSection, percent } from "../index.js";
import { inOrderTable } from "./twiddle/baselines.js";
import { cellsOf, list } from "./twiddle/measure.js";

export default defineSuite({
  ...measureEach({ m2: 2, m3: 3, m4: 4 }, async (stage) => {
    const plan = radix2k([stage, 10 - stage]);
    const table = inOrderTable(plan, stage, 12);
    const generator = coefficientGenerator({ plan, stage, twiddleWidth: 12 });
    const frame = (port: string) => range(1024).map((position) => ({ [port]: BigInt(position) }));
    return {
      table: { ...table.structure, ...(await cellsOf(table, frame("address"))) },
      generator: { ...generator.structure, ...(await cellsOf(generator, frame("position"))) },
    };
  }),
  bypass() {
    const { resolution, exponents, sequence } = stageRotation(radix2k([4, 6]), 4);
    const request = rotatorRequest({ resolution, exponents, twiddleWidth: 14 });
    const samples = {
      ...rotatorSamples(request, 32768),
      exponents: range(24576).map((n) => sequence[n % 1024]),
    };
    // The first quarter of the samples are extremes.
    const noise = { ...samples, re: samples.re.slice(8192), im: samples.im.slice(8192) };
    const [bypass, basic] = [bypassRotator(), multiplierRotator({ format: "clamped" })].map(
      (factory) => measureRotator(buildRotator(factory, request), noise).sqnrDb,
    );
    const { tableBits } = buildRotator(bypassRotator(), {
      ...request,
      twiddleWidth: 12,
    }).structure;
    return { gainDb: bypass - basic, tableBits };
  },
}).showing([
  paperSection({
    title: "Yang: twiddle index generator",
    citation:
      "S.-W. Yang, Y.-E. Kim and J.-Y. Lee, “Twiddle Factor Index Generate Method for Memory Reduction in R2SDF FFT”, 2009.",
    packages: ["twiddle-index", "twiddle-rom", "complex-multiplier", "fft-sdf"],
    designs: ["indexed-fft1024"],
    claims({ m2, m3, m4, bypass }) {
      const all = [m2, m3, m4];
      const saved = (key: "gates" | "toggles"): string =>
        all
          .map(({ table, generator }) => percent(table[key] - generator[key], table[key]))
          .join(", ");
      return [
        [
          "Baseline table words for radix-2², 2³, 2⁴",
          "768, 896, 960",
          list(all.map(({ table }) => table.tableWords)),
        ],
        [
          "Table bits: generator, bypass rotator",
          "2688",
          list([m4.generator.tableBits, bypass.tableBits]),
        ],
        ["Area saved", "59 %, 58 %, 58 %", saved("gates")],
        ["Power saved (ours: toggles)", "15 %, 35 %, 57.5 %", saved("toggles")],
        [
          "Delay over the baseline's",
          "1.79, 1.27, 1.15",
          list(
            all.map(({ table, generator }) => generator.delayNs / table.delayNs),
            2,
          ),
        ],
        ["SQNR gained by the bypass, dB", "about 2", bypass.gainDb],
      ];
    },
    more: () => [
      "One generator for 1024 points with 12 + 12 bits, against a table in order of use, both as logic mapped for speed. Our index is registered, so the delay is that of the fold, the table and the negation. The bypass is measured at the rotator, with 16-bit noise and 14-bit coefficients; it gains by replacing a clamped 1 with an exact one.",
    ],
    corrections: [
      "The block number is bit-reversed before it is multiplied, which equation 4 omits.",
      "The octant table holds only if the parts are negated before they are swapped.",
      "Both operands of each final adder need a conditional inversion, since both can be negative.",
      "The published 2688 bits are the bypass rotator's table, not the basic generator's.",
    ],
  }),
]);
