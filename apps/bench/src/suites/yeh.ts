import { fullScaleNoise, measureAccuracy } from "@fftsmith/analysis";
import type { FftBlock } from "@fftsmith/core";
import { productCount } from "@fftsmith/fft-split-radix";
import { buildDesign } from "@fftsmith/processors";
import { countToggles, gateLevel, synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, percent, table } from "../index.js";

const FORMS = {
  "split radix, balanced": { algorithm: "split-radix", products: "balanced" },
  "split radix, plain": { algorithm: "split-radix", products: "plain" },
  "radix-2^2, balanced": { algorithm: "radix-2^2", products: "balanced" },
  "radix-2^2, plain": { algorithm: "radix-2^2", products: "plain" },
};

export default defineSuite(
  measureEach(FORMS, async (form) => {
    const fft = buildDesign("split-radix-fft64", { ...form, interface: "bare" }).block as FftBlock;
    const {
      gates = 0,
      criticalPathNs = 0,
      modules,
    } = await synthesize(fft, { target: "asic", goal: "speed", timing: true });
    const within = (name: RegExp): number =>
      modules.reduce(
        (sum, { path, gates = 0 }) => sum + (path.length === 2 && name.test(path[1]) ? gates : 0),
        0,
      );
    const netlist = await gateLevel(fft, { target: "asic", goal: "speed", timing: true });
    const { perCycle } = await countToggles(netlist, fft.frameVectors(fullScaleNoise(fft, 4)), {
      levels: 1,
    });
    return {
      gates,
      shares: [/^multiplier/, /_butterfly$/, /_fifo$/].map((name) => within(name) / gates),
      delayNs: criticalPathNs,
      toggles: perCycle,
      multipliers: fft.structure.rotators,
      products: fft.structure.productsPerFrame,
      latency: fft.latencyCycles,
      sqnrDb: measureAccuracy(fft, fullScaleNoise(fft, 100)).sqnrDb,
    };
  }),
).showing([
  paperSection({
    title: "Yeh: split radix with shared multipliers",
    citation:
      'W.-C. Yeh and C.-W. Jen, "High-Speed and Low-Power Split-Radix FFT", IEEE Transactions on Signal Processing, DOI 10.1109/TSP.2002.806904.',
    packages: ["fft-split-radix", "redundant"],
    designs: ["split-radix-fft64"],
    claims: ({ "split radix, balanced": ours, "radix-2^2, plain": baseline }) => [
      ["Multipliers at 64 points", 2, ours.multipliers],
      ["Products a frame", 72, ours.products],
      ["The same in radix-4, leaving out powers of -j", 76, productCount("radix-4", 64)],
      ["Latency", 76, ours.latency],
      ["Delay over plain radix-2^2's", 0.85, ours.delayNs / baseline.delayNs],
      ["Gates over plain radix-2^2's", 0.94, ours.gates / baseline.gates],
      ["Power over plain radix-2^2's; ours is switching", 0.85, ours.toggles / baseline.toggles],
      [
        "Area in multipliers, butterflies and FIFOs",
        "46.6 %, 31.9 %, 18.9 %",
        ours.shares.map((share) => percent(share)).join(", "),
      ],
    ],
    more: (results) => [
      "The paper's comparison changes the algorithm and the balancing at once. Here are all four, from " +
        "`fftsmith synth split-radix-fft64 --target asic --interface bare` with `--algorithm` and `--products`, mapped for speed. " +
        "They have the same trees, adders and control. Our FIFOs are flip-flops with an enable. Switching is net " +
        "toggles a clock in the netlist, with no gate delays, so it misses the glitches that balancing saves. " +
        "Balancing gives the published gain in delay. The split itself costs area and switching here: it saves " +
        "9 products a frame and no multiplier, and adds the multiplexers that share each one between two stages. " +
        "SQNR is for full-scale noise.",
      table(
        ["Form", "Gates", "Delay, ns", "Toggles", "Multiplier uses a frame", "SQNR, dB"],
        (Object.keys(FORMS) as (keyof typeof FORMS)[]).map((name) => {
          const { gates, delayNs, toggles, products, sqnrDb } = results[name];
          return [name, gates, figure(delayNs, 2), figure(toggles, 0), products, sqnrDb];
        }),
      ),
    ],
    corrections: [
      "There are log4 N - 1 multipliers only where log2 N is even. Otherwise one stage has no partner, and gets a rotator of its own.",
      "One more bit a stage gives 18 bits, which overflow, and the paper has 20. The worst case needs 19, and that is our output.",
      "Sums leave a stage while the next block enters it, so they take the tag of the block before. We decode every tag from the beat counter instead of passing it along.",
      "Truncating both rows of a carry-save product lowers it by 1 LSB on average. We add that 1 in the butterfly, where a carry input is free.",
    ],
  }),
]);
