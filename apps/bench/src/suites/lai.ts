import { measureAccuracy } from "@fftsmith/analysis";
import type { Options } from "@fftsmith/processors";
import { defineSuite, figure, measureEach, paperSection } from "../index.js";
import { CYCLES_METHOD, fftDesign, xc7Cells } from "./memory/designs.js";
import { countPassCycles } from "./memory/probes.js";
import { gaussianFrames } from "./memory/signals.js";

const MODES = [0, 1].flatMap((real) => [0, 1].map((inverse) => ({ real, inverse })));
const TIMED: Record<string, number>[] = [
  { log2_size: 6 },
  { log2_size: 10 },
  { log2_size: 8, real: 1 },
  { real: 1 },
];
const TIMED_NAMES = ["64 complex", "1024 complex", "512 real", "8192 real"];
const PUBLISHED = ["384, 96", "10240, 2560", "2560, 768", "57344, 16384"];
const [LOUD, QUIET] = [6951, 70];

/** The lowest SQNR of the four modes, at the longest length. */
function worstSqnr(name: string, options: Options, deviation: number): number {
  const fft = fftDesign(name, options);
  const noise = { count: 4, length: 4096, deviation, width: fft.inputWidth };
  return Math.min(...MODES.map((mode) => measureAccuracy(fft, gaussianFrames(noise, mode)).sqnrDb));
}

export default defineSuite({
  ...measureEach({ radix2: "real-fft-radix2", radix4: "real-fft-radix4" }, async (name) => ({
    cycles: (await countPassCycles(fftDesign(name), TIMED)).map(({ cycles }) => cycles),
    truncated: worstSqnr(name, { rounding: "truncate" }, LOUD),
    narrower: worstSqnr(name, { rounding: "truncate", inputWidth: 15 }, LOUD / 2),
    loud: worstSqnr(name, {}, LOUD),
    quiet: worstSqnr(name, {}, QUIET),
    quietFixed: worstSqnr(name, { scaling: "scaled" }, QUIET),
  })),
  ...measureEach({ xc7Radix2: "real-fft-radix2", xc7Radix4: "real-fft-radix4" }, (name) =>
    xc7Cells(fftDesign(name)),
  ),
}).showing([
  paperSection({
    title: "Lai: real and complex FFT in single-port RAM",
    citation:
      'Zhao-Hong Lai, "Cost-effective Fast Fourier Transform Processor Design for Orthogonal ' +
      "Multi-carrier Communication Systems\", master's thesis, National Chiao Tung University, 2004.",
    packages: ["fft-memory", "memory-addressing", "twiddle-rom"],
    designs: ["real-fft-radix2", "real-fft-radix4"],
    claims({ radix2, radix4, xc7Radix2, xc7Radix4 }) {
      const both = (pick: (results: typeof radix2) => number, decimals = 1): string =>
        [radix2, radix4].map((results) => figure(pick(results), decimals)).join(", ");
      return [
        ...TIMED_NAMES.map(
          (name, at) =>
            [`Clocks, ${name} points`, PUBLISHED[at], both((r) => r.cycles[at], 0)] as const,
        ),
        ["SQNR at 16 bits, truncating, dB", "over 60", both((r) => r.truncated)],
        ["The same at 15 bits", "under 60", both((r) => r.narrower)],
        ["SQNR at 16 bits, rounding, dB", undefined, both((r) => r.loud)],
        ["The same on input 40 dB quieter", undefined, both((r) => r.quiet)],
        [
          "Gain of block floating point on that input, dB",
          "nearly 40",
          both((r) => r.quiet - r.quietFixed),
        ],
        ["Real multipliers (DSP48 after synthesis)", "2, 6", `${xc7Radix2.dsp}, ${xc7Radix4.dsp}`],
        ["xc7 LUT", undefined, `${xc7Radix2.luts}, ${xc7Radix4.luts}`],
        [
          "Logic of radix 4 over radix 2 (gates; LUT)",
          2.89,
          figure(xc7Radix4.luts / xc7Radix2.luts, 2),
        ],
      ];
    },
    more: () => [
      `Pairs of figures are for radix 2, then radix 4. ${CYCLES_METHOD} The published counts ` +
        "leave out the drain after each pass, which block floating point needs. SQNR is the " +
        `lowest of the four modes at 4096 words, on Gaussian noise of ${LOUD} LSB in each part.`,
    ],
    corrections: [
      "Equation 4.49 gives the conjugate of word 0's value, and equations 5.23 and 5.25 have the inverse's signs.",
      "Table 5.4 has 386 for 384 and 3854 for 3584.",
      "The thesis truncates; we round by default. Its words have no headroom, so a loud square wave can saturate: the frame is then flagged.",
      "Our radix-4 core also takes lengths that are twice a power of four.",
    ],
  }),
]);
