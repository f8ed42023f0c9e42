import { checkPowerOfTwo, type Rounding } from "@fftsmith/core";
import { memoryFft, realButterfly } from "@fftsmith/fft-memory";
import { twiddleTable } from "@fftsmith/twiddle-rom";
import type { Entry } from "../entry.js";
import { BARE_WORDS, WIDTH_OPTION, roundingOption, sizeOption } from "./options.js";

function realFft(radix: number, minSize: number): Entry {
  return {
    name: `real-fft-radix${radix}`,
    kind: "fft",
    summary: `FFT, IFFT, real FFT and Hermitian IFFT, radix ${radix}, in single-port RAM (Lai)`,
    options: [
      sizeOption(4096, "complex points, and words of memory; twice as many real points"),
      WIDTH_OPTION,
      {
        name: "scaling",
        type: "text",
        default: "block",
        choices: ["block", "scaled"],
        summary: "an exponent for each frame, or a fixed gain",
      },
      roundingOption("even", "how low bits are dropped; the thesis truncates"),
    ],
    build(options) {
      const size = 2 ** checkPowerOfTwo("size", options.size, minSize, 65536);
      const inputWidth = options.inputWidth as number;
      const block = memoryFft({
        ...BARE_WORDS,
        ...(options.scaling === "block"
          ? { scaling: "block", liftBits: inputWidth - 1 - Math.log2(radix) }
          : { scaling: "scaled" }),
        name: `real_fft_radix${radix}`,
        size,
        minSize,
        radix,
        inputWidth,
        rounding: options.rounding as Rounding,
        singlePort: true,
        butterfly: realButterfly(twiddleTable),
      });
      return { block };
    },
  };
}

export const realFftRadix2: Entry = realFft(2, 32);
export const realFftRadix4: Entry = realFft(4, 64);
