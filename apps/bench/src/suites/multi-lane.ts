import { standardAccuracy } from "@fftsmith/analysis";
import type { FftBlock } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { comparisonSection, defineSuite, figure, measureEach, table } from "../index.js";

const F4 = { lanes: 2, scaling: "scaled", order: "bit-reversed", interface: "bare" };
// One plan and one kind of rotator, so that no row trades DSP blocks for LUTs.
const SWEEP = { size: 256, plan: "radix-2^2", rotator: "multiplier" };

const LOADS = {
  f4: {},
  f4Natural: { order: "natural", interface: "axis" },
  lanes2: { ...SWEEP, lanes: 2 },
  lanes4: { ...SWEEP, lanes: 4 },
  lanes8: { ...SWEEP, lanes: 8 },
  lanes16: { ...SWEEP, lanes: 16 },
};

async function measure(load: Options) {
  const fft = buildDesign("fft", { ...F4, ...load }).block as FftBlock;
  const { luts, flipFlops, dsp, blockRams } = await synthesize(fft, { target: "xc7" });
  const { lanes, latencyCycles } = fft;
  return {
    lanes,
    luts,
    flipFlops,
    dsp,
    blockRams,
    latencyCycles,
    sqnrDb: standardAccuracy(fft).sqnrDb,
  };
}

export default defineSuite(measureEach(LOADS, measure)).showing([
  comparisonSection({
    title: "Several samples a clock",
    intro:
      "F4 is `fftsmith synth fft --lanes 2 --scaling scaled --order bit-reversed --interface bare`: " +
      "1024 points, 16 bits in and out, on xc7. The peer's gain is 2/N, so its SQNR is shown 6.02 dB " +
      "lower, at our 1/N. Our latency is the longer, because a commutator pipeline needs the two " +
      "halves of a frame side by side before it starts.",
    rows: ({ f4, f4Natural }) => [
      { load: "F4", figure: "LUT", better: "lower", peer: 7303, target: 3600, ours: f4.luts },
      { load: "F4", figure: "DSP", better: "lower", peer: 48, target: 24, ours: f4.dsp },
      { load: "F4", figure: "FF", better: "lower", peer: 9637, ours: f4.flipFlops },
      { load: "F4", figure: "RAMB18", better: "lower", peer: 6, ours: f4.blockRams },
      {
        load: "F4",
        figure: "SQNR, dB",
        better: "higher",
        peer: 53.2,
        target: 56,
        ours: f4.sqnrDb,
      },
      { load: "F4", figure: "latency", better: "lower", peer: 584, ours: f4.latencyCycles },
      {
        load: "F4, natural order, axis",
        figure: "LUT",
        better: "lower",
        peer: 7382,
        ours: f4Natural.luts,
      },
      {
        load: "F4, natural order, axis",
        figure: "RAMB18",
        better: "lower",
        peer: 14,
        ours: f4Natural.blockRams,
      },
    ],
    more: ({ lanes2, lanes4, lanes8, lanes16 }) => [
      "Area for each lane, with `--size 256 --plan radix-2^2 --rotator multiplier` and otherwise as F4:",
      table(
        ["Lanes", "LUT a lane", "FF a lane", "DSP a lane", "RAMB18 in all", "Latency", "SQNR, dB"],
        [lanes2, lanes4, lanes8, lanes16].map((row) => [
          row.lanes,
          Math.round(row.luts / row.lanes),
          Math.round(row.flipFlops / row.lanes),
          figure(row.dsp / row.lanes, 2),
          row.blockRams,
          row.latencyCycles,
          row.sqnrDb,
        ]),
      ),
    ],
  }),
]);
