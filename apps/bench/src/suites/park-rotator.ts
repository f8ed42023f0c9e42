import { multiplierRotator } from "@fftsmith/complex-multiplier";
import {
  MSR_METHODS,
  PARK_128,
  msrError,
  msrPartitions,
  msrRotator,
  searchMsr,
  type MsrCoefficient,
} from "@fftsmith/cordic-msr";
import { range, rotatorRequest, type RotatorRequest } from "@fftsmith/core";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { cellCost, describeRotator } from "./cordic/cost.js";

const BITS = { coefficientBits: 12, dataBits: 12 };

/** The model's SQNR of one rotator, over the 16 angles that a 128-point transform stores. */
function modelSqnrDb(find: (exponent: number) => MsrCoefficient): number {
  const errors = range(16).map((n) => msrError(find(n + 1), n + 1, 128, BITS));
  const mean = errors.reduce((sum, error) => sum + error.approximation + error.roundOff, 0) / 16;
  return 10 * Math.log10(2 / mean);
}

const request = (parts: Partial<RotatorRequest>): RotatorRequest =>
  rotatorRequest({ resolution: 128, exponents: range(64), ...parts });

const ROTATORS = {
  "generalized, Table III": () => describeRotator(msrRotator(PARK_128), request({})),
  "dedicated to W128^7": () => describeRotator(msrRotator(PARK_128), request({ exponents: [7] })),
  "multiplier, 10-bit twiddles": () =>
    describeRotator(multiplierRotator(), request({ twiddleWidth: 10 })),
};

export default defineSuite({
  searches: () => ({
    published: modelSqnrDb((k) => PARK_128.coefficient?.(k, 128) as MsrCoefficient),
    rows: [...msrPartitions(8), [4, 6]].map((partition) => ({
      partition,
      sqnrDb: MSR_METHODS.map((method) =>
        modelSqnrDb((k) => searchMsr(k, 128, { ...BITS, partition, method })),
      ),
    })),
  }),
  ...measureEach(ROTATORS, async (describe) => {
    const { rotator, block, figures } = describe();
    return {
      ...figures,
      tableBits: rotator.structure.tableBits ?? 0,
      ...(await cellCost(block)),
    };
  }),
}).showing([
  paperSection({
    title: "Park: MSR-CORDIC",
    part: "The rotator and its searches",
    citation:
      'S. Y. Park and Y. J. Yu, "Fixed-Point Analysis and Parameter Selections of MSR-CORDIC with Applications to FFT ' +
      'Designs", IEEE Transactions on Signal Processing 60(12), 2012.',
    packages: ["cordic-msr"],
    claims({ searches: { published, rows } }) {
      const best = rows.slice(0, -1).reduce((a, b) => (b.sqnrDb[0] > a.sqnrDb[0] ? b : a));
      return [
        ["Best partition of 8 adders", "2, 2, 4", best.partition.join(", ")],
        [
          "Rotator SQNR of Table III and of our search, by the model, dB",
          figure(published, 2),
          figure(rows[rows.length - 1].sqnrDb[0], 2),
        ],
      ];
    },
    more: (results) => [
      "The model's SQNR of one rotator in dB, over the 16 stored angles of 128 points at 12 bits, by search method:",
      table(
        ["Partition", ...MSR_METHODS],
        results.searches.rows.map((row) => [
          `(${row.partition.join(", ")})`,
          ...row.sqnrDb.map((db) => figure(db, 1)),
        ]),
      ),
      "The paper claims no area or speed. These are ours, in standard cells mapped for speed, with 16 bits in:",
      table(
        ["Rotator", "SQNR, dB", "Gates", "Delay, ns", "Latency", "Table bits"],
        (Object.keys(ROTATORS) as (keyof typeof ROTATORS)[]).map((name) => {
          const r = results[name];
          return [name, figure(r.sqnrDb, 1), r.gates, figure(r.delayNs, 2), r.latency, r.tableBits];
        }),
      ),
    ],
    corrections: [
      "The round-off formula lacks a factor of 2 for the two parts, and the gain of a sub-rotation must keep its terms' signs.",
      "The tables fit an input deviation of 1 in each part, not the stated 0.1.",
      "The model ignores the mean error of truncation. Our default rounds each term instead, which costs no adder.",
      "We move each sub-rotation's quarter turns into the fold, so its first term is always 1 and needs no shifter.",
    ],
  }),
]);
