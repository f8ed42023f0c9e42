import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import type { FftBlock } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, measureEach, table } from "../index.js";

const build = (options: Options): FftBlock =>
  buildDesign("ric-fft16", { ...options, interface: "bare" }).block as FftBlock;

const AREAS = {
  ricLive: { liveAngles: true },
  ricFixed: {},
  baselineLive: { rotator: "double-rotation", liveAngles: true },
};

export default defineSuite({
  measurements: {
    ...measureEach(
      AREAS,
      async (options) => (await synthesize(build(options), { target: "asic" })).gates ?? 0,
    ),
    ...measureEach(
      { ric: "ric", printed: "ric-as-printed", baseline: "double-rotation" },
      (rotator) => {
        const fft = build({ rotator });
        return {
          latency: fft.latencyCycles,
          sqnrDb: measureAccuracy(fft, fullScaleNoise(fft, 300)).sqnrDb,
        };
      },
    ),
  },
  sections: [
    {
      page: "papers",
      title: "Mahdavi: RIC CORDIC",
      order: 110,
      render: ({ ricLive, ricFixed, baselineLive, ric, printed, baseline }) => [
        "The whole FFT, from `fftsmith synth ric-fft16 --target asic --interface bare`. Its angles are constants, " +
          "so synthesis removes the logic that picks rotations; `--live-angles` keeps every rotator whole. SQNR is " +
          "for full-scale 11-bit noise. We read the paper's ten pipeline stages as those of one butterfly.",
        table(
          ["Rotator", "Gates, angles live", "Gates, angles fixed", "Latency", "SQNR, dB"],
          [
            ["RIC", ricLive, ricFixed, ric.latency, ric.sqnrDb],
            ["RIC as printed", undefined, undefined, printed.latency, printed.sqnrDb],
            ["double rotation", baselineLive, undefined, baseline.latency, baseline.sqnrDb],
          ],
        ),
      ],
    },
  ],
});
