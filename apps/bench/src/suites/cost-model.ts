import { TARGETS } from "@fftsmith/core";
import { buildDesign, estimateDesign } from "@fftsmith/processors";
import { defineSuite, measureEach, percent, table, type Cell } from "../index.js";
import { costDesigns } from "./cost/designs.js";
import { observe, type Observation } from "./cost/observe.js";

function summary(name: string, observations: readonly Observation[]): Cell[] {
  const judged = observations.map(({ options, logic, dsp }) => {
    const estimate = estimateDesign(buildDesign("fft", options))!;
    return { error: Math.abs(estimate.logic / logic - 1), exact: estimate.dsp === dsp };
  });
  const errors = judged.map(({ error }) => error);
  return [
    name,
    judged.length,
    percent(
      errors.reduce((sum, error) => sum + error, 0),
      errors.length,
    ),
    percent(Math.max(...errors)),
    `${judged.filter(({ exact }) => exact).length} of ${judged.length}`,
  ];
}

export default defineSuite(measureEach(costDesigns(), observe)).showing([
  {
    page: "benchmarks",
    title: "Cost model",
    order: 151,
    render: (results) => [
      "The estimates of `explore` against synthesis, over feedback, commutator and in-place designs. " +
        'Logic is LUTs, or gates for asic. The weights were fitted to the "fitted" designs alone. ' +
        'The aim on the "held" ones is 15 % in logic and exact DSP counts.',
      table(
        ["Designs", "Count", "Mean error in logic", "Worst error", "DSP blocks exact"],
        TARGETS.flatMap((target) =>
          [`${target} fitted`, `${target} held`].map((set) =>
            summary(
              set,
              Object.keys(results)
                .filter((name) => name.startsWith(set))
                .map((name) => results[name]),
            ),
          ),
        ),
      ),
    ],
  },
]);
