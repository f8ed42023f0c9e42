import type { Design } from "@fftsmith/processors";

const COUNTS = {
  butterflies: "Butterflies",
  multipliers: "Real multipliers",
  adders: "Adders",
  memoryBits: "Memory bits",
  tableBits: "Table bits",
};

/** What a design is made of, by label. */
export function costOf({ block }: Design): Record<string, string> {
  const counts = Object.entries(COUNTS).flatMap(([key, label]) => {
    const count = block.structure[key];
    return count === undefined ? [] : [[label, String(count)]];
  });
  return Object.fromEntries(counts);
}
