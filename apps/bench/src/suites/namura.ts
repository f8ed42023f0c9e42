import { selectorButterfly } from "@fftsmith/butterfly-selector";
import { defineSuite, figure, measureEach, paperSection, table } from "../index.js";
import { cellMethod, standardCells } from "./arithmetic/cells.js";

const STYLES = { selector: "selector", separate: "separate", operators: "operators" } as const;

const NAMES = {
  selector: "selectors, one tree an output",
  separate: "subtractors, four multipliers on the same kind of tree, adders",
  operators: "arithmetic operators, as Yosys builds them",
};

const measurements = measureEach(STYLES, async (style) => {
  const block = selectorButterfly({ style });
  return { ...(await standardCells(block)), structure: block.structure };
});

export default defineSuite(measurements).showing([
  paperSection({
    title: "Namura: selector butterfly",
    citation:
      'T. Namura, N. Togawa, M. Yanagisawa, T. Ohtsuki and M. Tonomura, "Radix-2 Butterfly Circuit Architecture Using Selector Logic" (in Japanese).',
    packages: ["butterfly-selector", "redundant"],
    designs: ["selector-butterfly", "fft --architecture memory --butterfly selector"],
    claims: ({ selector, separate, operators }) => [
      ["Selectors at 16 bits", 1152, selector.structure.selectors],
      [
        "Full and half adders",
        "1086, 30",
        `${selector.structure.fullAdders}, ${selector.structure.halfAdders}`,
      ],
      ["Delay over the operators'", 0.782, selector.delayNs / operators.delayNs],
      ["Area over the operators'", 1.291, selector.gates / operators.gates],
      ["Delay over the separate multipliers'", undefined, selector.delayNs / separate.delayNs],
      ["Area over the separate multipliers'", undefined, selector.gates / separate.gates],
    ],
    more: (results) => [
      "The paper does not name its library or tools. Yosys merges the operators' products and last addition into " +
        `one tree, which removes one of that baseline's three carry chains. ${cellMethod()}`,
      table(
        ["16-bit butterfly", "Gates", "Delay, ns"],
        Object.values(STYLES).map((style) => [
          NAMES[style],
          results[style].gates,
          figure(results[style].delayNs, 2),
        ]),
      ),
    ],
    corrections: [
      "The first form of equation 9 stops its sum of b and c at bit n − 2. It must include the sign bits, as the final form does.",
      "Only the real part is worked out, and the text breaks off at the top column. We derive both, for a factor of any width.",
      "A twiddle with n − 1 fraction bits cannot be +1, so in an FFT the factor has one more bit.",
    ],
  }),
]);
