import { fullScaleNoise, measureAccuracy, standardAccuracy } from "@fftsmith/analysis";
import type { FftBlock, Target } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { comparisonSection, defineSuite, measureEach, percent, table } from "../index.js";

const SMALLEST_FORM = { scaling: "scaled", order: "bit-reversed", interface: "bare" };

const LOADS = {
  f1: { target: "xc7" },
  f1Ecp5: { target: "ecp5" },
  f2: { target: "xc7", outputWidth: 22 },
  f3: { target: "ice40", size: 64, dsp: false },
  f3b: { target: "ice40", size: 256, dsp: false },
  axis: { target: "xc7", interface: "axis" },
  natural: { target: "xc7", order: "natural" },
  defaults: { target: "xc7", scaling: "unscaled", order: "natural", interface: "axis" },
} as const;

async function measure(load: Options & { target: Target }) {
  const fft = buildDesign("fft", { ...SMALLEST_FORM, ...load }).block as FftBlock;
  const { target } = load;
  const report = await synthesize(fft, {
    target,
    dsp: load.dsp !== false,
    timing: target === "ice40",
  });
  return {
    luts: report.luts,
    flipFlops: report.flipFlops,
    dsp: report.dsp,
    blockRams: report.blockRams,
    logicCells: report.logicCells ?? 0,
    fmaxMhz: report.fmaxMhz ?? 0,
    lutLevels: report.depth?.luts ?? 0,
    carryChains: report.depth?.carryChains ?? 0,
    latencyCycles: fft.latencyCycles,
    sqnrDb: standardAccuracy(fft).sqnrDb,
    fullScaleError: measureAccuracy(fft, fullScaleNoise(fft, 100)).worstError,
  };
}

const lower = (
  load: string,
  name: string,
  peer: number | undefined,
  target: number,
  ours: number,
) => ({ load, figure: name, better: "lower", peer, target, ours }) as const;
const higher = (...row: Parameters<typeof lower>) =>
  ({ ...lower(...row), better: "higher" }) as const;

export default defineSuite(measureEach(LOADS, measure)).showing([
  comparisonSection({
    title: "Streaming FFT",
    order: 0,
    intro:
      "`fftsmith synth fft --scaling scaled --order bit-reversed --interface bare`, 16 bits in. " +
      "F1 has 1024 points and 16 bits out. F2 adds `--output-width 22`, for gain 1/16. F3 and " +
      "F3b have 64 and 256 points, with `--no-dsp`. The peer is the best open core in each row; " +
      "none fits F3b on the HX8K's 7680 cells.",
    rows: ({ f1, f1Ecp5, f2, f3, f3b }) => [
      lower("F1, xc7", "LUT", 3253, 1950, f1.luts),
      lower("F1, xc7", "DSP", 17, 12, f1.dsp),
      lower("F1, xc7", "RAMB18", undefined, 4, f1.blockRams),
      lower("F1, xc7", "FF", undefined, 2500, f1.flipFlops),
      higher("F1, xc7", "SQNR, dB", 54.2, 56, f1.sqnrDb),
      lower("F1, ECP5", "LUT", 4130, 2900, f1Ecp5.luts),
      lower("F1, ECP5", "MULT18", 20, 12, f1Ecp5.dsp),
      higher("F1, ECP5", "SQNR, dB", 54.2, 56, f1Ecp5.sqnrDb),
      lower("F2, xc7", "LUT", 3865, 2700, f2.luts),
      lower("F2, xc7", "DSP", 43, 16, f2.dsp),
      higher("F2, xc7", "SQNR, dB", 85.1, 88, f2.sqnrDb),
      lower("F3, iCE40", "cells", 7450, 3700, f3.logicCells),
      higher("F3, iCE40", "MHz", 53.3, 107, f3.fmaxMhz),
      higher("F3, iCE40", "SQNR, dB", 66.4, 68, f3.sqnrDb),
      lower("F3b, iCE40", "cells", 19543, 7680, f3b.logicCells),
      higher("F3b, iCE40", "MHz", undefined, 100, f3b.fmaxMhz),
      higher("F3b, iCE40", "SQNR, dB", 60.2, 62, f3b.sqnrDb),
    ],
    more: (results) => [
      "On ECP5 two thirds of the LUTs are in the butterflies, since Yosys does not merge their multiplexers " +
        "into its carry cells. Registers with a clear could replace some, but flip-flops already outnumber LUTs there.",
      "The same cores in full, and what the other forms add to F1. The last column is the worst " +
        "error over 100 frames of full-scale noise, on which every peer wraps.",
      table(
        [
          "Core",
          "LUT",
          "More than F1",
          "FF",
          "DSP",
          "Block RAM",
          "LUT levels",
          "Carry chains in series",
          "Latency",
          "SQNR, dB",
          "Worst error, LSB",
        ],
        (
          [
            ["F1, xc7", "f1"],
            ["F1 with `axis` ports", "axis"],
            ["F1 in natural order", "natural"],
            ["The default: unscaled, natural, `axis`", "defaults"],
            ["F2, xc7", "f2"],
            ["F1, ECP5", "f1Ecp5"],
            ["F3, iCE40", "f3"],
            ["F3b, iCE40", "f3b"],
          ] as const
        ).map(([label, name]) => {
          const core = results[name];
          const variant = name === "axis" || name === "natural";
          return [
            label,
            core.luts,
            variant ? percent(core.luts / results.f1.luts - 1) : "",
            core.flipFlops,
            core.dsp,
            core.blockRams,
            core.lutLevels,
            core.carryChains,
            core.latencyCycles,
            core.sqnrDb,
            core.fullScaleError,
          ];
        }),
      ),
    ],
  }),
  {
    page: "../README",
    title: "headline",
    render: ({ f1, f1Ecp5, f3 }) => {
      const sqnr = ({ sqnrDb }: { sqnrDb: number }): string => `${sqnrDb.toFixed(1)} dB`;
      return table(
        ["Core", "Best peer in each figure", "fftsmith"],
        [
          [
            "1024 points, xc7",
            "3253 LUT, 17 DSP, 54.2 dB",
            `${f1.luts} LUT, ${f1.dsp} DSP, ${sqnr(f1)}`,
          ],
          [
            "1024 points, ECP5",
            "4130 LUT, 20 MULT18, 54.2 dB",
            `${f1Ecp5.luts} LUT, ${f1Ecp5.dsp} MULT18, ${sqnr(f1Ecp5)}`,
          ],
          [
            "64 points, iCE40, no DSP",
            "7450 cells, 53 MHz, 66.4 dB",
            `${f3.logicCells} cells, ${f3.fmaxMhz.toFixed(0)} MHz, ${sqnr(f3)}`,
          ],
          ["Full-scale noise", "wraps", `worst error ${f1.fullScaleError.toFixed(1)} LSB`],
        ],
      );
    },
  },
]);
