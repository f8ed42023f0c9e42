import { range } from "@fftsmith/core";
import { twiddleUnit, type TwiddleUnitOptions } from "@fftsmith/twiddle-index";
import { defineSuite, measureEach, paperSection } from "../index.js";
import { halfTurnTable } from "./twiddle/baselines.js";
import { cellsOf, list, ratios } from "./twiddle/measure.js";

const SIZE = 16384;

const UNITS = {
  pipelined: (): TwiddleUnitOptions => ({}),
  unpipelined: (): TwiddleUnitOptions => ({ pipelined: false }),
  baseline: (): TwiddleUnitOptions => ({ table: halfTurnTable(SIZE, 16) }),
};

export default defineSuite(
  measureEach(UNITS, async (options) => {
    const unit = twiddleUnit({ maxSize: SIZE, ...options() });
    // A run of operands from the middle of each column of the largest transform.
    const counts = range(7).flatMap((column) => range(48).map((t) => SIZE * column + 2750 + t));
    const inputs = counts.map((count) => ({ count: BigInt(count), size_code: 0n }));
    return { words: unit.structure.tableWords, ...(await cellsOf(unit, inputs)) };
  }),
).showing([
  paperSection({
    title: "Pitkänen: twiddle factor unit",
    citation:
      "T. Pitkänen, T. Partanen and J. Takala, “Low-Power Twiddle Factor Unit for FFT Computation”.",
    packages: ["twiddle-index", "twiddle-rom"],
    designs: ["twiddle-unit"],
    claims({ baseline, pipelined, unpipelined }) {
      const units = [baseline, pipelined, unpipelined];
      return [
        ["Table words: baseline, unit", "8192, 2049", list([baseline.words, pipelined.words])],
        [
          "Thousand gates: baseline, pipelined, unpipelined",
          "20.5, 14.3, 18.4",
          list(
            units.map((u) => u.gates / 1000),
            1,
          ),
        ],
        ["The same as ratios", "1.00, 0.70, 0.90", ratios(units.map((u) => u.gates))],
        [
          "MHz: pipelined, unpipelined",
          "275, 140",
          list(
            [pipelined, unpipelined].map((u) => 1000 / u.delayNs),
            0,
          ),
        ],
        [
          "Baseline's power over the pipelined unit's (ours: toggles)",
          11.6,
          baseline.toggles / pipelined.toggles,
        ],
      ];
    },
    more: () => [
      "Our units have 16 + 16 bits and 16384 points, as published. They are in 0.18 µm cells mapped for speed, against the paper's 130 nm, so compare the ratios. Our one cut is at the table's address, so the table itself limits the pipelined clock. Both our tables are logic. The published baseline is a ROM macro, which is denser and draws more; the authors say that their own table as a macro would draw 8 times as much, which leaves a gain of about 3.",
    ],
    corrections: [
      "The twiddle factor has a negative exponent, and the octants follow equation 20, since equation 18 exchanges two conjugates.",
      "The mirrored address keeps its carry; without it the diagonals read word 0.",
      "The radix-2 column keeps one more bit and is found from the size, so an odd power of two works as the largest size too.",
      "The baseline needs a negation, because radix-4 exponents pass half a turn.",
    ],
  }),
]);
