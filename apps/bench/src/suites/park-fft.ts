import { measureAccuracy } from "@fftsmith/analysis";
import { range, seededRandom, type FftBlock } from "@fftsmith/core";
import { twiddleSites } from "@fftsmith/fft-parallel";
import { buildDesign, type Options } from "@fftsmith/processors";
import { defineSuite, figure, paperSection, table } from "../index.js";

const SIZES = [8, 16, 32, 64, 128, 256, 512];
const BUDGET_SIZES = SIZES.slice(0, 5);

const build = (options: Options): FftBlock =>
  buildDesign("msr-parallel-fft", options).block as FftBlock;

/** Bit-true, bias included, for noise whose parts have a deviation of 1. */
function sqnrDb(fft: FftBlock): number {
  const random = seededRandom(1);
  const unit = 2 ** (fft.inputWidth - 4);
  // Twelve uniform draws add up to very nearly a Gaussian one.
  const part = (): Float64Array =>
    new Float64Array(fft.size).map(
      () => Math.round(unit * range(12).reduce((sum) => sum + random.fraction(), -6)) + 0,
    );
  return measureAccuracy(
    fft,
    range(65536 / fft.size).map(() => ({ re: part(), im: part() })),
  ).sqnrDb;
}

function design(options: Options) {
  const fft = build(options);
  return {
    adders: fft.structure.rotatorAdders ?? fft.structure.sharedRotatorAdders,
    bits: fft.inputWidth - 4,
    predictedDb: parseFloat(fft.facts["Predicted SQNR"]),
    simulatedDb: sqnrDb(fft),
  };
}

export default defineSuite({
  dedicated: () => SIZES.map((size) => design({ size, rounding: "truncate" })),
  unbiased: () => SIZES.map((size) => design({ size })),
  shared: () => SIZES.map((size) => design({ size, rounding: "truncate", shared: true })),
  budget: () =>
    BUDGET_SIZES.map((size) => {
      const fft = build({
        size,
        adders: 8 * twiddleSites(size).length,
        fractionBits: 9,
        coefficientsOnly: true,
      });
      const adders = (fft.structure.rotatorAdders ?? 0) + 2 * size * Math.log2(size);
      return { adders, matrixDb: parseFloat(fft.facts["Matrix error"]) };
    }),
}).showing([
  paperSection({
    title: "Park: MSR-CORDIC",
    part: "The error model and the optimisers",
    packages: ["fft-parallel", "cordic-msr"],
    designs: ["msr-parallel-fft"],
    claims: ({ dedicated, shared, budget }) => {
      const list = <Row>(rows: readonly Row[], cell: (row: Row) => unknown): string =>
        rows.map(cell).join(", ");
      return [
        [
          "Adders in dedicated rotators for 50 dB, 8 to 512 points",
          "16, 76, 258, 764, 1976, 4972, 11678",
          list(dedicated, (row) => row.adders),
        ],
        ["Their fraction bits", "9, 10, 11, 11, 12, 12, 13", list(dedicated, (row) => row.bits)],
        [
          "Adders / bits of a shared rotator for 50 dB",
          "8/9, 8/10, 8/11, 10/11, 10/12, 10/12, 10/13",
          list(shared, (row) => `${row.adders}/${row.bits}`),
        ],
        [
          "All adders at a budget of 8 a rotator, 8 to 128 points",
          "64, 208, 592, 1552, 3856",
          list(budget, (row) => row.adders),
        ],
        [
          "The matrix error then, dB",
          "-73, -71, -65, -61, -60",
          list(budget, (row) => figure(row.matrixDb, 1)),
        ],
      ];
    },
    more: ({ dedicated, unbiased }) => [
      "Those designs truncate, as the paper's do (`--rounding truncate`), and the budgets use `--coefficients-only`. " +
        "Truncation adds a bias that the paper's SQNR leaves out. The catalogue's default rounds to even and counts " +
        "what bias is left, so that the target holds bit for bit. Simulated figures include the bias:",
      table(
        [
          "Points",
          "Truncating: predicted, dB",
          "simulated, dB",
          "Rounding: adders",
          "bits",
          "predicted, dB",
          "simulated, dB",
        ],
        SIZES.map((size, n) => {
          const { adders, bits, predictedDb, simulatedDb } = unbiased[n];
          const decibels = (...values: number[]): string[] =>
            values.map((value) => figure(value, 1));
          return [
            size,
            ...decibels(dedicated[n].predictedDb, dedicated[n].simulatedDb),
            adders,
            bits,
            ...decibels(predictedDb, simulatedDb),
          ];
        }),
      ),
    ],
    corrections: [
      "The paper's simulated errors hold only once each bin's mean error is taken away.",
      "Its SQNRs for the shared rotator are high by N / (N - 1).",
      "It gives no threshold for lengthening the words. We add a bit as soon as round-off and scaling alone miss the target.",
      "Its matrix errors fit a transform scaled by 1/N. Our error model is for white input only.",
    ],
  }),
]);
