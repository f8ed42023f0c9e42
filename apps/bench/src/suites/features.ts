import { standardAccuracy } from "@fftsmith/analysis";
import { isFftBlock } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, table } from "../index.js";

const CASES: Readonly<Record<string, Options>> = {
  "--interface bare": { interface: "bare" },
  "no flag": {},
  "--direction runtime": { direction: "runtime" },
  "--real": { real: true },
  "--real --direction inverse": { real: true, direction: "inverse" },
  "--size 1536": { size: 1536 },
};

export default defineSuite(
  measureEach(CASES, async (options) => {
    const { block } = buildDesign("fft", { scaling: "scaled", ...options });
    const { luts, flipFlops, dsp, blockRams } = await synthesize(block, { target: "xc7" });
    const { latencyCycles, structure } = block;
    const rmsError = isFftBlock(block) ? standardAccuracy(block).rmsError : undefined;
    return { luts, flipFlops, dsp, blockRams, bits: structure.memoryBits, latencyCycles, rmsError };
  }),
).showing([
  {
    page: "features",
    title: "features",
    render: (results) => [
      "`fft --size 1024 --scaling scaled` with 16 bits in and out, on xc7, by `npm run bench -- features/`. " +
        "The method is that of the [benchmarks](benchmarks.md#method).",
      table(
        ["With", "LUT", "FF", "DSP48", "RAMB18", "Memory bits", "Latency", "rms error, LSB"],
        Object.entries(results).map(([flags, row]) => [
          flags.startsWith("--") ? `\`${flags}\`` : flags,
          row.luts,
          row.flipFlops,
          row.dsp,
          row.blockRams,
          row.bits,
          row.latencyCycles,
          row.rmsError === undefined ? "" : figure(row.rmsError),
        ]),
      ),
    ],
  },
]);
