import { doubleTransform } from "@fftsmith/analysis";
import { predictingSinCos } from "@fftsmith/cordic-predicting";
import {
  BAMBORIA_CORDIC,
  chirpGenerator,
  redundantCordic,
  redundantCordicBlock,
  type RedundantCordicOptions,
} from "@fftsmith/cordic-redundant";
import { cordicRotate } from "@fftsmith/cordic-unrolled";
import { emptyFrame, range, type Block } from "@fftsmith/core";
import { synthesize } from "@fftsmith/synth";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { cellMethod, standardCells } from "./arithmetic/cells.js";

/** Cosine and sine at all 8192 angles, where 1 is 256. */
function sweep(options: RedundantCordicOptions, start: bigint): { worst: number; sfdrDb: number } {
  const cordic = redundantCordic(options);
  const tone = emptyFrame(8192);
  const misses = range(8192).map((angle) => {
    [tone.re[angle], tone.im[angle]] = cordic.model(start, 0n, angle).map(Number);
    const radians = (Math.PI * angle) / 4096;
    const parts = [
      tone.re[angle] - 256 * Math.cos(radians),
      tone.im[angle] - 256 * Math.sin(radians),
    ];
    return Math.max(...parts.map(Math.abs));
  });
  const { re, im } = doubleTransform(tone, false);
  const sizes = range(8192).map((bin) => Math.hypot(re[bin], im[bin]));
  return {
    worst: Math.max(...misses),
    sfdrDb: 20 * Math.log10(sizes[1] / Math.max(...sizes.with(1, 0))),
  };
}

const signedDigit = (width: number): Block =>
  redundantCordicBlock({
    inputWidth: width,
    outputWidth: width,
    angleWidth: width + 3,
    steps: width,
  });
const binary = (width: number): Block =>
  cordicRotate({
    inputWidth: width - 1,
    phaseWidth: width + 3,
    steps: width,
    guardBits: 1,
    gain: "raw",
  });

const DESIGNS = {
  "signed digits, 10": () => redundantCordicBlock(BAMBORIA_CORDIC),
  "binary, 10": () => binary(10),
  "signed digits, 24": () => signedDigit(24),
  "binary, 24": () => binary(24),
  chirp: () => chirpGenerator({ guardDigits: 0, table: "printed" }),
  "predicting generator, 10": () =>
    predictingSinCos({ outputWidth: 10, extraBits: 0, guardDigits: 0 }),
};

const measurements = {
  accuracy: () => ({
    printed: sweep(BAMBORIA_CORDIC, 155n),
    corrected: sweep({ ...BAMBORIA_CORDIC, inputWidth: 13, shift: 3, table: "rounded" }, 1244n),
    predicting: [0, 3].map(
      (extraBits) => predictingSinCos({ outputWidth: 26, extraBits }).checks?.(1)[0].measured,
    ),
  }),
  ...measureEach(DESIGNS, async (build) => {
    const block = build();
    return { ...(await standardCells(block)), latency: block.latencyCycles };
  }),
  ice40: async () => {
    const counts: string[] = [];
    for (const name of ["signed digits, 10", "chirp"] as const) {
      const { luts, flipFlops } = await synthesize(DESIGNS[name](), { target: "ice40" });
      counts.push(`${luts}, ${flipFlops}`);
    }
    return counts;
  },
};

export default defineSuite(measurements).showing([
  paperSection({
    title: "Bamboria: redundant and predicting CORDIC",
    citation:
      'V. Bamboria, "Redundant Number System Based CORDIC for Fast Fourier Transform", M.Tech. thesis, Nirma University, 2005.',
    packages: ["redundant", "cordic-redundant", "cordic-predicting"],
    designs: ["chirp", "redundant-cordic-fft"],
    claims(results) {
      const { accuracy, ice40, "signed digits, 10": cordic } = results;
      const faster = (width: 10 | 24): number =>
        results[`signed digits, ${width}`].delayNs / results[`binary, ${width}`].delayNs;
      return [
        ["10-digit CORDIC: worst error, LSB", "10-bit accuracy", accuracy.printed.worst],
        ["The same with 3 guard digits and the rounded table", undefined, accuracy.corrected.worst],
        [
          "Spurious-free range of the two, dB",
          undefined,
          [accuracy.printed, accuracy.corrected].map((a) => figure(a.sfdrDb, 1)).join(", "),
        ],
        ["Latency, clocks", 12, cordic.latency],
        ["CORDIC: 4-input LUTs, flip-flops", "1182, 540", ice40[0]],
        ["Chirp generator: 4-input LUTs, flip-flops", "1017, 529", ice40[1]],
        ["Delay over a binary CORDIC's, 10 bits", "less", faster(10)],
        ["The same at 24 bits", "less", faster(24)],
        [
          "Predicting generator's area over the CORDIC's",
          "less",
          results["predicting generator, 10"].gates / cordic.gates,
        ],
        [
          "Predicting generator at 24 bits: worst error, LSB",
          "24-bit accuracy",
          accuracy.predicting[0],
        ],
        ["The same, run 3 bits wider", undefined, accuracy.predicting[1]],
      ];
    },
    more: (results) => [
      `The thesis counts Virtex cells and we count iCE40 cells. ${cellMethod()} ` +
        "Only x and y are free of carries: the binary angle path and the final conversion still set the clock.",
      table(
        ["Design, bits", "Gates", "Delay, ns"],
        (Object.keys(DESIGNS) as (keyof typeof DESIGNS)[]).map((name) => {
          const { gates, delayNs } = results[name];
          return [name, gates, figure(delayNs, 2)];
        }),
      ),
    ],
    corrections: [
      "Three step angles are misrounded: 606, 320 and 2 should be 605, 319 and 3. Both tables are offered.",
      "A sum's extra top digit is folded into the one below. Dropping it ruins vectors much longer than the sine generator's.",
      "The half-turn fold negates both outputs; the swap in Table 2.6.1 is wrong.",
      "The predicting CORDIC's directions come from bit k − 1, not bit k, and its rotations go anticlockwise.",
      "At some widths, such as 21 bits, the groups' shortfalls add up to more than the later rotations can absorb. We add rotations until they do not.",
    ],
  }),
]);
