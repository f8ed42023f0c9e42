import { standardAccuracy } from "@fftsmith/analysis";
import { synthesize } from "@fftsmith/synth";
import { comparisonSection, defineSuite, figure, table } from "../index.js";
import { CYCLES_METHOD, fftDesign, xc7Cells } from "./memory/designs.js";
import { countPassCycles } from "./memory/probes.js";

const SMALLEST = { architecture: "memory", scaling: "block" };
const ENGINES = [
  { radix: 2, butterflies: 1 },
  { radix: 2, butterflies: 2 },
  { radix: 4, butterflies: 1 },
  { radix: 8, butterflies: 1 },
  { radix: 4, butterflies: 2, doubleBuffer: true },
];

export default defineSuite({
  xc7: () => xc7Cells(fftDesign("fft", SMALLEST)),
  async up5k() {
    const fft = fftDesign("fft", SMALLEST);
    const options = { target: "ice40", device: "up5k", timing: true, seeds: [1] } as const;
    const { logicCells, dsp, blockRams, fits, fmaxMhz } = await synthesize(fft, options);
    return { logicCells, dsp, blockRams, fits, fmaxMhz };
  },
  async engines() {
    const rows = [];
    for (const engine of ENGINES) {
      const fft = fftDesign("fft", { ...SMALLEST, ...engine });
      const [counted] = await countPassCycles(fft);
      const { sqnrDb } = standardAccuracy(fft);
      rows.push({ ...engine, ...counted, frameCycles: fft.frameCycles, sqnrDb });
    }
    return rows;
  },
}).showing([
  comparisonSection({
    title: "The smallest in-place core",
    intro:
      "`fft --architecture memory --scaling block`: 1024 points, 16 bits, one radix-2 butterfly, " +
      `\`axis\` ports. None of the peers is of this kind. ${CYCLES_METHOD}`,
    rows({ xc7, up5k, engines: [{ sqnrDb, reads, cycles }] }) {
      const [lower, higher] = ["lower", "higher"] as const;
      return [
        { load: "xc7", figure: "LUT", better: lower, target: 800, ours: xc7.luts },
        { load: "xc7", figure: "FF", better: lower, ours: xc7.flipFlops },
        { load: "xc7", figure: "DSP48", better: lower, target: 4, ours: xc7.dsp },
        { load: "xc7", figure: "RAMB18", better: lower, target: 3, ours: xc7.blockRams },
        {
          load: "UP5K",
          figure: "Logic cells",
          better: lower,
          target: 5280,
          ours: up5k.logicCells,
        },
        { load: "UP5K", figure: "SB_MAC16", better: lower, target: 8, ours: up5k.dsp },
        { load: "UP5K", figure: "RAM blocks", better: lower, target: 30, ours: up5k.blockRams },
        { load: "Any", figure: "SQNR, dB", better: higher, target: 65, ours: sqnrDb },
        {
          load: "Any",
          figure: "Butterfly busy, %",
          better: higher,
          target: 95,
          ours: (100 * reads) / cycles,
        },
      ];
    },
    more: ({ up5k, engines }) => [
      `The UP5K's targets are its capacity. Placed and routed with one seed, it ${
        up5k.fits ? `runs at ${figure(up5k.fmaxMhz, 1)} MHz` : "does not fit"
      }.`,
      "The same transform on larger engines. A frame's period includes loading and unloading.",
      table(
        [
          "Radix",
          "Butterflies",
          "Buffers",
          "Transform, clocks",
          "Frame period, clocks",
          "SQNR, dB",
        ],
        engines.map((row) => [
          row.radix,
          row.butterflies,
          row.doubleBuffer ? 2 : 1,
          row.cycles,
          row.frameCycles,
          row.sqnrDb,
        ]),
      ),
    ],
  }),
]);
