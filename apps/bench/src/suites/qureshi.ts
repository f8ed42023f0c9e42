import { parsePlan, stageRotation } from "@fftsmith/fft-plan";
import { coefficientToggles } from "@fftsmith/twiddle-index";
import { defineSuite, measureEach, paperSection, percent } from "../index.js";
import { feedbackFft, list, rotatorCells, sum } from "./twiddle/measure.js";

const NAME = "low-toggle-fft256";
const TREES = {
  I: "(2,(2,(2,2)))",
  II: "(2,((2,2),2))",
  III: "((2,2),(2,2))",
  IV: "((2,(2,2)),2)",
  V: "(((2,2),2),2)",
};

const measurements = {
  meter: () =>
    [8, 12, 16, 20, 24].map((twiddleWidth) =>
      Object.values(TREES).map((tree) =>
        sum(coefficientToggles(parsePlan(tree, 8), { twiddleWidth }).map(({ toggles }) => toggles)),
      ),
    ),
  ...measureEach({ I: TREES.I, V: TREES.V }, async (tree, variant) => {
    const cells = [];
    for (const { stage, rotator } of feedbackFft(NAME, { variant, scaling: "scaled" }).stages) {
      if (rotator)
        cells.push(await rotatorCells(rotator, stageRotation(parsePlan(tree, 8), stage).sequence));
    }
    return {
      gates: sum(cells.map(({ gates }) => gates)),
      toggles: sum(cells.map(({ toggles }) => toggles)),
    };
  }),
};

export default defineSuite(measurements).showing([
  paperSection({
    title: "Qureshi: twiddle switching activity",
    citation:
      "F. Qureshi and O. Gustafsson, “Twiddle Factor Memory Switching Activity Analysis of Radix-2² and Equivalent FFT Algorithms”, IEEE ISCAS, 2010.",
    packages: ["twiddle-index", "fft-plan", "fft-sdf", "complex-multiplier"],
    designs: [NAME],
    claims({ meter, I, V }) {
      const saving = (totals: number[], n: number): string =>
        percent(totals[0] - totals[n], totals[0]);
      return [
        [
          "Coefficient toggles in a frame at 16 bits, cases I to V",
          "8260, 6797, 6343, 5322, 4751",
          list(meter[2]),
        ],
        [
          "Saving of cases II to V",
          "17.7 %, 23.2 %, 35.6 %, 42.5 %",
          [1, 2, 3, 4].map((n) => saving(meter[2], n)).join(", "),
        ],
        [
          "Saving of case V at 8, 12, 16, 20, 24 bits",
          undefined,
          meter.map((totals) => saving(totals, 4)).join(", "),
        ],
        ["Gates in the rotators, case V over case I", 1, V.gates / I.gates],
        ["Gate toggles in the rotators, case V over case I", undefined, V.toggles / I.toggles],
      ];
    },
    more: () => [
      "Coefficients are truncated toward zero and clamped, and the step into the next frame is left out: that convention gives the paper's counts. A test takes the same counts from the buses of the running Verilog. The last row turns uniform noise, and shows how little of a multiplier's switching the coefficients cause.",
    ],
    corrections: [
      "The published 42.5 % rests on a wrong exponent for case V's W64, with which the pipeline is no FFT.",
      "The published counts for case II's W64 and case III's W256 do not follow from the correct exponents either.",
    ],
  }),
]);
