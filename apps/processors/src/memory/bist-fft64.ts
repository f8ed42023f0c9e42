import { memoryFft } from "@fftsmith/fft-memory";
import type { Entry } from "../entry.js";
import { elevenTwiddleRotator } from "./eleven-twiddles.js";
import { BARE_WORDS } from "./options.js";
import { withSelfTest } from "./self-test.js";

export const bistFft64: Entry = {
  name: "bist-fft64",
  kind: "fft",
  summary: "64-point radix-2 FFT with 11 stored twiddles and a built-in self-test (Chide)",
  options: [],
  build() {
    const fft = memoryFft({
      ...BARE_WORDS,
      name: "bist_fft64",
      size: 64,
      scaling: "scaled",
      rotator: elevenTwiddleRotator,
    });
    return { block: withSelfTest(fft) };
  },
};
