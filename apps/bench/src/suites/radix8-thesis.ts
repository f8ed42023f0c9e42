import { defineSuite, figure, paperSection } from "../index.js";
import { CYCLES_METHOD, fftDesign, noiseSqnr, xc7Cells } from "./memory/designs.js";
import { countPassCycles } from "./memory/probes.js";

const LENGTHS = [9, 10, 11, 12].map((log2_size) => ({ log2_size }));
const PUBLISHED = [384, 896, 1792, 4096];
/** The clocks that the thesis gives for Lo's radix-2 processor. */
const RADIX2 = [2306, 5122, 11266, 24578];

export default defineSuite({
  async lengths() {
    const fft = fftDesign("radix8-fft4096");
    const counted = await countPassCycles(fft, LENGTHS);
    return counted.map(({ cycles }, at) => ({ cycles, sqnrDb: noiseSqnr(fft, 15, LENGTHS[at]) }));
  },
  xc7: () => xc7Cells(fftDesign("radix8-fft4096")),
}).showing([
  paperSection({
    title: "Thesis: variable-length radix-8 FFT",
    citation:
      '"Implementation of the Proposed FFT Architecture", chapter 5 of a thesis on an FFT for ' +
      "DMT VDSL; the text names no author or year.",
    packages: ["fft-memory", "memory-addressing", "complex-multiplier", "twiddle-rom"],
    designs: ["radix8-fft4096"],
    claims: ({ lengths, xc7 }) => [
      ...lengths.map(
        ({ cycles }, at) =>
          [`Clocks at ${512 << at} points`, `${PUBLISHED[at]} and drain`, cycles] as const,
      ),
      [
        "Times fewer clocks than radix 2",
        RADIX2.map((cycles, at) => figure(cycles / PUBLISHED[at], 1)).join(", "),
        RADIX2.map((cycles, at) => figure(cycles / lengths[at].cycles, 1)).join(", "),
      ],
      ["Real multipliers (DSP48 after synthesis)", 12, xc7.dsp],
      ["xc7 LUT, FF, RAMB18", undefined, `${xc7.luts}, ${xc7.flipFlops}, ${xc7.blockRams}`],
      [
        "SQNR on half-scale noise, dB",
        undefined,
        lengths.map(({ sqnrDb }) => figure(sqnrDb, 1)).join(", "),
      ],
    ],
    more: () => [
      `${CYCLES_METHOD} No pass waits for the one before. The one drain is longer than the ` +
        "thesis's four clocks because our multipliers are pipelined.",
    ],
    corrections: [
      "After the first pass the printed twiddle exponents lack a factor 8 for each earlier pass.",
      "The cycle formula needs the floor of log8 N, not the ceiling; the octant table needs 513 words, not 512.",
      "The thesis gives no scaling. We divide by the radix in each pass, round once and saturate.",
      "We write each input word straight to its bank, which spares the eight-word gathering register.",
    ],
  }),
]);
