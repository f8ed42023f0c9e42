import { buildRotator, rotatorRequest } from "@fftsmith/core";
import { radix2k, stageRotation } from "@fftsmith/fft-plan";
import { synthesize } from "@fftsmith/synth";
import { boothRotator, fixedWidthRotator } from "@fftsmith/twiddle-csd";
import { defineSuite, measureEach, paperSection, percent } from "../index.js";
import {
  PIPELINE_ALONE,
  feedbackFft,
  fullScaleSqnr,
  list,
  rotatorCells,
} from "./twiddle/measure.js";

const NAME = "radix24-fft256";
const programmable = () => boothRotator({ multipliers: 4, guardBits: 1 });
const ROTATORS = {
  constant: { factory: fixedWidthRotator, groups: [2, 2] },
  programmable: { factory: programmable, groups: [2, 2] },
  withTable: { factory: programmable, groups: [2, 4] },
};

const measurements = {
  ...measureEach(ROTATORS, ({ factory, groups }) => {
    const { resolution, exponents, sequence } = stageRotation(radix2k(groups), 2);
    const request = rotatorRequest({ resolution, exponents, inputWidth: 12, twiddleWidth: 12 });
    return rotatorCells(buildRotator(factory(), request), sequence);
  }),
  ...measureEach(
    { radix24: "radix-2^4", radix23: "radix-2^3", radix22: "radix-2^2" },
    async (variant) => {
      const fft = feedbackFft(NAME, { variant, ...PIPELINE_ALONE, target: "ice40" });
      const { luts } = await synthesize(fft, { target: "ice40" });
      return { luts, sqnrDb: fullScaleSqnr(fft) };
    },
  ),
  savings: () =>
    [64, 128, 256, 512, 1024, 4096].map((size) => {
      const [ours, baseline] = ["radix-2^4", "radix-2^2"].map((variant) =>
        feedbackFft(NAME, { size, variant }).stages.reduce(
          (cost, { rotator }) => cost + (!rotator ? 0 : rotator.name === "booth" ? 1 : 0.4),
          0,
        ),
      );
      return 1 - ours / baseline;
    }),
};

export default defineSuite(measurements).showing([
  paperSection({
    title: "Oh: radix-2⁴ with a CSD multiplier",
    citation:
      "J.-Y. Oh and M.-S. Lim, “Fast Fourier Transform Processor based on Low-power and Area-efficient Algorithm”, 2005.",
    packages: ["twiddle-csd", "fft-sdf"],
    designs: [NAME],
    claims: ({ constant, programmable, withTable, radix24, radix23, radix22, savings }) => [
      [
        "Gates: W16 multiplier, programmable, the same with a 64-point table",
        "1352, 2820, 5042",
        list(
          [constant, programmable, withTable].map(({ gates }) => gates),
          0,
        ),
      ],
      [
        "W16 multiplier over the other two",
        "0.48, 0.27",
        list(
          [programmable, withTable].map(({ gates }) => constant.gates / gates),
          2,
        ),
      ],
      [
        "Gate toggles over the programmable one's",
        undefined,
        constant.toggles / programmable.toggles,
      ],
      [
        "Multipliers saved, a constant one counting 0.4, at 64, 128, 256, 512, 1024, 4096",
        "30 % or more",
        savings.map((saving) => percent(saving)).join(", "),
      ],
      [
        "iCE40 LUTs at 256 points: radix-2⁴, 2³, 2²",
        undefined,
        list([radix24, radix23, radix22].map(({ luts }) => luts)),
      ],
      [
        "SQNR of the same on full-scale noise, dB",
        undefined,
        list(
          [radix24, radix23, radix22].map(({ sqnrDb }) => sqnrDb),
          1,
        ),
      ],
    ],
    more: () => [
      "The paper only cites its fixed-width Booth multiplier. The stand-in is `boothRotator` with four multipliers and one guard bit, limited to the exponents of W16 where it stands for a multiplier with no table. Our counts include pipeline registers and the quadrant logic. The saving at weight 0.4 charges radix-2² a programmable multiplier for its own W16, as the paper does.",
    ],
    corrections: [
      "The stage also needs exponents 4, 6 and 9, so a quadrant rotation follows the multiplier.",
      "The diagonal, made as 2 sin(π/8) cos(π/8), is 0.1 % short and doubles one product's error. That limits the SQNR at any data width.",
    ],
  }),
]);
