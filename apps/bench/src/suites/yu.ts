import { fullScaleNoise } from "@fftsmith/analysis";
import { countToggles, synthesize } from "@fftsmith/synth";
import { defineSuite, measureEach, paperSection } from "../index.js";
import { PIPELINE_ALONE, feedbackFft, fullScaleSqnr, list, ratios } from "./twiddle/measure.js";

const NAME = "csd-fft512";
const DESIGNS = {
  a: { variant: "baseline-a" },
  b: { variant: "baseline-b" },
  proposed: {},
  terms: { select: "terms" },
};

export default defineSuite(
  measureEach(DESIGNS, async (options) => {
    const fft = feedbackFft(NAME, { ...options, ...PIPELINE_ALONE, target: "ice40" });
    const { luts, flipFlops } = await synthesize(fft, { target: "ice40" });
    const { perCycle } = await countToggles(fft, fft.frameVectors(fullScaleNoise(fft, 1)));
    const { memoryBits = 0, tableBits = 0 } = fft.structure;
    return {
      luts,
      flipFlops,
      bits: memoryBits + tableBits,
      toggles: perCycle,
      sqnrDb: fullScaleSqnr(fft),
    };
  }),
).showing([
  paperSection({
    title: "Yu: 512 points with no table",
    citation:
      "J. Yu and K.-J. Cho, “A Low-area and Low-power 512-point Pipelined FFT Design Using Radix-2⁴-2³ for OFDM Applications”, 2018.",
    packages: ["twiddle-csd", "fft-sdf"],
    designs: [NAME],
    claims({ a, b, proposed, terms }) {
      const all = [a, b, proposed];
      return [
        [
          "4-input LUTs: radix-2⁴, radix-2⁵, proposed",
          "7823, 6730, 5669",
          list(all.map(({ luts }) => luts)),
        ],
        ["The same as ratios", "1.00, 0.86, 0.72", ratios(all.map(({ luts }) => luts))],
        ["With `--select terms`, over radix-2⁴", undefined, terms.luts / a.luts],
        ["Registers", "635, 575, 523", list(all.map(({ flipFlops }) => flipFlops))],
        ["Memory bits", "32568, 26356, 21608", list(all.map(({ bits }) => bits))],
        [
          "Power (ours: toggles in the Verilog)",
          "1.00, 0.91, 0.82",
          ratios(all.map(({ toggles }) => toggles)),
        ],
        [
          "SQNR on full-scale noise, dB",
          undefined,
          list(
            all.map(({ sqnrDb }) => sqnrDb),
            1,
          ),
        ],
      ];
    },
    more: () => [
      "iCE40 LUTs against Cyclone 10 logic elements, with exact sums in every rotator. Every adder of ours is followed by a register. Our baselines are harder than the paper's: their tables hold Booth digits, so they need no recoder, and half of the product's rows are gone before any adder. The published design computes every constant's product and then picks one, which costs wide multiplexers; `--select terms` picks first and gives the same bits.",
    ],
    corrections: [
      "The seven constants of W32 take 14 adders, not 13.",
      "The fourth fine sine is 100; the printed digits lost their signs.",
      "The constants are kept as printed, though they are not the nearest, and that is most of the lost SQNR.",
    ],
  }),
]);
