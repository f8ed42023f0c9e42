import { CHIDE_CORDIC, cordicRotator } from "@fftsmith/cordic-unrolled";
import { memoryFft, rotatorButterfly } from "@fftsmith/fft-memory";
import type { Entry } from "../entry.js";
import { BARE_WORDS, sizeOption } from "./options.js";

export const radix4CordicFft: Entry = {
  name: "radix4-cordic-fft",
  kind: "fft",
  summary: "in-place radix-4 FFT on three 16-step CORDICs, 16 bits (Chide)",
  options: [
    sizeOption(1024, "points: a power of four, or twice one"),
    {
      name: "directions",
      type: "text",
      default: "computed",
      choices: ["computed", "stored"],
      summary: "whether the CORDICs have an angle path or a table of directions",
    },
  ],
  build(options) {
    const rotator = cordicRotator({
      ...CHIDE_CORDIC,
      directions: options.directions as "computed" | "stored",
    });
    const block = memoryFft({
      ...BARE_WORDS,
      name: "radix4_cordic_fft",
      size: options.size as number,
      radix: 4,
      scaling: "scaled",
      butterfly: rotatorButterfly(rotator, { decimation: "time" }),
    });
    return { block };
  },
};
