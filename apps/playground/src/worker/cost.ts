import { estimateDesign, type Design } from "@fftsmith/processors";

const COUNTS = {
  butterflies: "Butterflies",
  multipliers: "Real multipliers",
  adders: "Adders",
  memoryBits: "Memory bits",
  tableBits: "Table bits",
};

/** The estimated area, where the cost model applies, and what the design is made of; by label. */
export function costOf(design: Design): Record<string, string> {
  const { block, options } = design;
  const estimate = estimateDesign(design);
  const area = estimate && {
    [`Estimated ${options.target === "asic" ? "gates" : `${options.target} LUTs`}`]: String(
      estimate.logic,
    ),
    "DSP blocks": String(estimate.dsp),
  };
  const counts = Object.entries(COUNTS).flatMap(([key, label]) => {
    const count = block.structure[key];
    return count === undefined ? [] : [[label, String(count)]];
  });
  return { ...area, ...Object.fromEntries(counts) };
}
