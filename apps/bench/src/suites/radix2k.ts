import {
  analyzeRadix2k,
  fullScaleNoise,
  measureAccuracy,
  optimizeRadix2k,
  predictSqnr,
  radix2kFormats,
  sampledNoise,
  type Radix2kSearch,
} from "@fftsmith/analysis";
import { pairedRadix2k } from "@fftsmith/fft-plan";
import type { SdfFft } from "@fftsmith/fft-sdf";
import { buildDesign } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, percent, table } from "../index.js";

/** The rows of the paper's Table III. */
const ROWS = {
  joint: {
    groups: [4, 2, 1, 1, 1],
    widths: [13, 13, 14, 15, 15, 16, 16, 16, 16],
    bits: 16096,
    sqnrDb: 69.36,
  },
  radix8: {
    groups: [3, 3, 3],
    widths: [14, 14, 14, 14, 14, 15, 15, 15, 16],
    bits: 16900,
    sqnrDb: 69.179,
  },
  radix4: {
    groups: [2, 2, 2, 2, 1],
    widths: [14, 14, 14, 14, 14, 16, 16, 16, 16],
    bits: 17216,
    sqnrDb: 69.813,
  },
};
const NAMES = ["joint", "radix8", "radix4"] as const;

async function measureRow({ groups, widths }: (typeof ROWS)["joint"]) {
  const design = { inputWidth: 12, groups, widths };
  const options = { groups: groups.join(), widths: widths.join(), interface: "bare" };
  const fft = buildDesign("radix2k-fft512", options).block as SdfFft;
  // The paper counts the input's own quantisation, which is 4^-12 of full-range noise.
  const withInput = (sqnrDb: number): number => -10 * Math.log10(10 ** (-sqnrDb / 10) + 4 ** -12);
  // Its model has no saturation either, so the noise is kept just clear of that.
  const accuracy = measureAccuracy(
    fft,
    fullScaleNoise(fft, 200).filter((frame) => !fft.model(frame).overflow.includes(1)),
  );
  const extended = predictSqnr({
    plan: pairedRadix2k(groups),
    inputWidth: 12,
    stages: radix2kFormats(design),
    signalPower: (2 * 4 ** 11) / 3,
    rotatorNoise: (stage, exponents) => sampledNoise(fft.stages[stage - 1].rotator!, exponents),
  });
  const { luts, dsp } = await synthesize(fft, { target: "ecp5" });
  return {
    modelBits: analyzeRadix2k(design).memoryBits,
    builtBits: (fft.structure.memoryBits ?? 0) + (fft.structure.tableBits ?? 0),
    published: analyzeRadix2k({ ...design, model: "published" }).sqnrDb,
    physical: analyzeRadix2k(design).sqnrDb,
    extended: withInput(extended),
    measured: withInput(accuracy.sqnrDb),
    cleanFrames: accuracy.frames,
    luts,
    dsp,
  };
}

function search() {
  const request: Radix2kSearch = {
    size: 512,
    inputWidth: 12,
    outputWidth: 16,
    model: "published",
    goal: { sqnrDb: 69 },
  };
  const bits = (more: Partial<Radix2kSearch>): number =>
    optimizeRadix2k({ ...request, method: "exhaustive", ...more }).memoryBits;
  const tuned = {
    radix8: bits({ groups: ROWS.radix8.groups }),
    radix4: bits({ groups: ROWS.radix4.groups }),
  };
  return { exhaustive: bits({}), annealed: bits({ method: "annealing" }), ...tuned };
}

const saving = (ours: number, ...others: number[]): string =>
  others.map((other) => percent(other - ours, other)).join(", ");

export default defineSuite({ ...measureEach(ROWS, measureRow), search }).showing([
  paperSection({
    title: "Wang: radix and word lengths chosen together",
    citation:
      'J. Wang, C. Xiong, K. Zhang and J. Wei, "Fixed-Point Analysis and Parameter Optimization of the ' +
      'Radix-2^k Pipelined FFT Processor", IEEE Transactions on Signal Processing, 2015.',
    packages: ["analysis", "fft-plan", "fft-sdf", "fft-mdc"],
    designs: ["radix2k-fft512"],
    claims: ({ joint, radix8, radix4, search }) => [
      ["Memory of the 512-point design, by its model, bits", ROWS.joint.bits, joint.modelBits],
      ["Its SQNR by the published model, dB", "69.360", figure(joint.published, 3)],
      ["Its SQNR in bit-exact simulation, dB", "within 1.5 of that", figure(joint.measured, 1)],
      [
        "Memory saved over radix-2³ and radix-2², by the model",
        "4.8 %, 6.5 %",
        saving(joint.modelBits, radix8.modelBits, radix4.modelBits),
      ],
      [
        "The same, in the designs as built",
        undefined,
        saving(joint.builtBits, radix8.builtBits, radix4.builtBits),
      ],
      [
        "The same, with every design's word lengths tuned for 69 dB",
        undefined,
        saving(search.exhaustive, search.radix8, search.radix4),
      ],
      [
        "Least memory for 69 dB: annealing, exhaustive search",
        undefined,
        `${search.annealed}, ${search.exhaustive}`,
      ],
    ],
    more: (results) => [
      "SQNR in dB on full-range noise, with the input's own quantisation, over those of 200 frames in which " +
        'nothing saturates. "Extended" is `predictSqnr`, which adds twiddle error and every rounding of the hardware.',
      table(
        [
          "Groups",
          "Published model",
          "Corrected",
          "Extended",
          "Measured",
          "Frames",
          "Bits: model",
          "Bits: built",
          "ECP5 LUT",
          "MULT18",
        ],
        NAMES.map((name) => {
          const row = results[name];
          const decibels = [row.published, row.physical, row.extended, row.measured].map((value) =>
            figure(value, 2),
          );
          return [
            ROWS[name].groups.join(),
            ...decibels,
            row.cleanFrames,
            row.modelBits,
            row.builtBits,
            row.luts,
            row.dsp,
          ];
        }),
      ),
      "The designs as built store more than the model counts: a delay line holds its butterfly's whole result, " +
        "before that is saturated, and an overflow flag. The paper's clock rates and its OFDM link are not reproduced.",
    ],
    corrections: [
      'The published model spends each added bit twice, as headroom and as precision. `model: "physical"` spends it once.',
      "The model leaves out twiddle quantisation, which rules at the 8 to 10 bits that the paper also uses.",
      "The baselines of Table III have untuned word lengths, which makes the saving look larger.",
      "The CORDIC's scale constant is 0.07 % too large. Ours is as accurate as the twiddle width asks.",
      "Equations 34 to 38 drop the last word of each table, which Table III counts. We count it.",
    ],
  }),
]);
