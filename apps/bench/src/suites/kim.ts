import { complexMultiplier } from "@fftsmith/complex-multiplier";
import {
  buildRotator,
  operatorBlock,
  rotatorBlock,
  rotatorRequest,
  ceilLog2,
} from "@fftsmith/core";
import { csdRotator } from "@fftsmith/twiddle-csd";
import { twiddleTable } from "@fftsmith/twiddle-rom";
import { defineSuite, measureEach, paperSection } from "../index.js";
import {
  PIPELINE_ALONE,
  feedbackFft,
  fullScaleSqnr,
  gatesOf,
  list,
  sum,
} from "./twiddle/measure.js";

const NAME = "reduced-table-fft2048";
const PLANS = ["radix-2", "radix-2^2", "radix-2^3", "even-exponent"];

function tableGates(resolution: number): Promise<number> {
  const { hardware, width, latencyCycles, values } = twiddleTable({
    resolution,
    fractionBits: 11,
    layout: "quarter",
  });
  return gatesOf(
    operatorBlock({
      ...{ name: "quarter", summary: "a quarter-wave table", hardware, latencyCycles },
      inputs: [{ name: "exponent", width: ceilLog2(resolution) }],
      outputs: ["w_re", "w_im"].map((name) => ({ name, width, signed: true })),
      model: ({ exponent }) => ({
        w_re: BigInt(values.re[Number(exponent)]),
        w_im: BigInt(values.im[Number(exponent)]),
      }),
    }),
  );
}

export default defineSuite({
  ...measureEach({ size2048: 2048, size8192: 8192 }, async (size) => {
    const ffts = PLANS.map((variant) =>
      feedbackFft(NAME, { size, variant, ...PIPELINE_ALONE, direction: "forward" }),
    );
    const rotators = ffts.map(({ stages }) => stages.flatMap(({ rotator }) => rotator ?? []));
    const gates = [];
    for (const own of [rotators[1], rotators[3]]) {
      const tables = [];
      for (const { name, request } of own)
        if (name !== "csd") tables.push(await tableGates(request.resolution));
      gates.push(sum(tables));
    }
    return {
      words: ffts.map(({ structure }) => structure.tableWords),
      adders: sum(
        rotators[3].map(({ name, structure }) => (name === "csd" ? (structure.adders ?? 0) : 0)),
      ),
      multipliers: ffts[3].structure.multipliers,
      latency: ffts[3].latencyCycles,
      sqnrDb: [ffts[3], ffts[1]].map(fullScaleSqnr),
      tableRatio: gates[1] / gates[0],
    };
  }),
  async gates() {
    const general = complexMultiplier({
      inputWidth: 13,
      coefficientWidth: 12,
      shift: 11,
      multipliers: 4,
    });
    const gates = [await gatesOf(general)];
    for (const resolution of [8192, 2048, 512, 128, 8]) {
      const request = rotatorRequest({
        resolution,
        exponents: [1],
        inputWidth: 13,
        twiddleWidth: 12,
      });
      gates.push(await gatesOf(rotatorBlock(buildRotator(csdRotator({ factors: [] }), request))));
    }
    return gates;
  },
}).showing([
  paperSection({
    title: "Kim: halved twiddle tables",
    citation:
      "J.-H. Kim and I.-C. Park, “Long-Point FFT Processing Based on Twiddle Factor Table Reduction”, IEICE Transactions on Fundamentals E90-A(11), 2007.",
    packages: ["fft-plan", "fft-sdf", "twiddle-csd", "twiddle-rom", "complex-multiplier"],
    designs: [NAME],
    claims: ({ size2048: small, size8192: large, gates }) => [
      ["Table words at 2048: radix-2, 2², 2³, proposed", "1020, 680, 584, 344", list(small.words)],
      ["The same at 8192", "4092, 2728, 2340, 1368", list(large.words)],
      ["Adders in constant rotators at 2048, 8192", "28, 30", list([small.adders, large.adders])],
      ["Real multipliers at 2048, 8192", "16, 20", list([small.multipliers, large.multipliers])],
      [
        "Table area over radix-2²'s at 2048, 8192",
        "0.70, 0.65",
        list([small.tableRatio, large.tableRatio], 2),
      ],
      [
        "Gates: multiplier, W8192, W2048, W512, W128, W8",
        "3228, 173, 390, 544, 814, 1163",
        list(gates, 0),
      ],
      ["SQNR at 2048, dB", 52.8, small.sqnrDb[0]],
      ["SQNR of radix-2² with the same scaling, dB", undefined, small.sqnrDb[1]],
      ["Latency at 2048, clocks", 2057, small.latency],
    ],
    more: () => [
      "SQNR is on full-scale uniform noise; the paper does not name its input. Our tables are logic, with their quadrant logic, where the paper's are macros. Our gate counts include a register after every adder, and those registers are also the extra latency: the paper has one for each rotator. Adders are counted without the one that rounds.",
    ],
    corrections: [
      "The constants come from rounding, since the printed table lost zeros and signs.",
      "Dynamic scaling is only cited. Here each sample has one exponent, which rises when a mantissa would overflow.",
      "The inverse transform swaps real and imaginary parts around the core, so no rotator is conjugated.",
    ],
  }),
]);
