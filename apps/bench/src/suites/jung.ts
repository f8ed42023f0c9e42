import { halfScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import type { FftBlock } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection } from "../index.js";

const build = (options: Options): FftBlock => buildDesign("mdc-fft64", options).block as FftBlock;
const sqnrDb = (fft: FftBlock): number => measureAccuracy(fft, halfScaleNoise(fft, 100)).sqnrDb;

export default defineSuite({
  ...measureEach({ proposed: false, baseline: true }, async (baseline) => {
    const fft = build({ baseline, scaling: "scaled", order: "bit-reversed", interface: "bare" });
    const { gates = 0, modules } = await synthesize(fft, { target: "asic" });
    const within = (test: (name: string) => boolean): number =>
      modules.reduce(
        (sum, part) => sum + (test(part.path[part.path.length - 1]) ? (part.gates ?? 0) : 0),
        0,
      );
    return {
      gates,
      pipelineGates: within((name) => name === "pipeline"),
      rotatorGates: within((name) => /^s\d_turned\d_rotator$/.test(name)),
      multipliers: (fft.structure.multipliers ?? 0) / 4,
      commutatorWords: fft.structure.commutatorWords,
      frameCycles: fft.frameCycles,
      scaledDb: sqnrDb(fft),
      growingDb: sqnrDb(build({ baseline })),
    };
  }),
  serialLatency: () => build({ serial: true }).latencyCycles,
}).showing([
  paperSection({
    title: "Jung: radix-4/2 delay commutator",
    citation:
      'Y. Jung and J. Kim, "Efficient FFT Algorithm and Hardware Implementation for High Speed Multimedia Communication Systems" (in Korean), 2004.',
    packages: ["fft-mdc", "complex-multiplier", "twiddle-csd"],
    designs: ["mdc-fft64"],
    claims: ({ proposed, baseline, serialLatency }) => {
      const both = (name: "multipliers" | "commutatorWords" | "scaledDb" | "growingDb"): string =>
        `${figure(proposed[name])} against ${figure(baseline[name])}`;
      return [
        ["General multipliers, against radix-4", "4 against 6", both("multipliers")],
        ["Clocks a frame", 16, proposed.frameCycles],
        ["Commutator words", undefined, both("commutatorWords")],
        ["Area over radix-4's", 0.7, proposed.pipelineGates / baseline.pipelineGates],
        ["The same for the rotators alone", 0.6, proposed.rotatorGates / baseline.rotatorGates],
        ["The same with the input buffer", undefined, proposed.gates / baseline.gates],
        ["Gates", 39506, Math.round(proposed.pipelineGates)],
        ["Clocks from START to DONE", 128, serialLatency],
        ["SQNR with growing words, dB", undefined, both("growingDb")],
        ["SQNR with 12 bits out, dB", undefined, both("scaledDb")],
      ];
    },
    more: () => [
      "Areas are from `fftsmith synth mdc-fft64 --target asic --scaling scaled --order bit-reversed " +
        "--interface bare`, with and without `--baseline`. Both cores come from the same blocks, and " +
        "the baseline has no multiplier in lane 0. Ours are pipelined in every adder and multiplier, so " +
        "they have many more registers than the paper's. SQNR is for half-scale noise.",
      "With `--serial`, START is a symbol's first beat, MODE is the setting `inverse`, DONE is the " +
        "first output beat, and the guard interval is a gap in the input.",
    ],
    corrections: [
      "The saving of 30 % does not follow from the paper's own tables. They charge the same for a bank of four multipliers as for a bank of three, and count two radix-2 butterflies where four lanes need four.",
      "The outputs of our radix-4 butterflies are in bit-reversed order, so the core's output is too. The W64 exponents are the paper's, with the middle quarters of a frame exchanged.",
      "The inverse transform exchanges real and imaginary parts around the core, so no twiddle changes sign.",
    ],
  }),
]);
