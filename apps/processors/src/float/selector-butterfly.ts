import {
  SELECTOR_STYLES,
  selectorButterfly,
  selectorInterpolator,
  selectorSubtractMultiply,
  type SelectorButterflyOptions,
} from "@fftsmith/butterfly-selector";
import { UsageError } from "@fftsmith/core";
import type { Entry } from "../entry.js";

const FUNCTIONS = {
  butterfly: selectorButterfly,
  "subtract-multiply": selectorSubtractMultiply,
  interpolate: selectorInterpolator,
};

export const selectorButterflyEntry: Entry = {
  name: "selector-butterfly",
  kind: "block",
  summary: "radix-2 butterfly whose subtractions are absorbed into selectors (Namura)",
  options: [
    {
      name: "function",
      type: "text",
      default: "butterfly",
      choices: Object.keys(FUNCTIONS),
      summary: "the butterfly, (a - b) c, or (1 - d) a + d b",
    },
    { name: "width", type: "integer", default: 16, summary: "bits in each data operand" },
    { name: "factorWidth", type: "integer", summary: "bits in the factor; by default the data's" },
    {
      name: "style",
      type: "text",
      default: "selector",
      choices: SELECTOR_STYLES,
      summary: "the others are the butterfly's baselines",
    },
  ],
  build(options) {
    if (options.function !== "butterfly" && options.style !== "selector") {
      throw new UsageError(
        `style ${options.style} needs function butterfly, got ${options.function}`,
      );
    }
    const build = FUNCTIONS[options.function as keyof typeof FUNCTIONS];
    return {
      block: build(options as SelectorButterflyOptions),
      derived: { factorWidth: options.factorWidth ?? options.width },
    };
  },
};
