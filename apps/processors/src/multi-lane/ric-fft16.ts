import { digitAngle, doubleRotationCore } from "@fftsmith/cordic-redundant";
import { MAHDAVI_RIC, MAHDAVI_RIC_AS_PRINTED, ricCore } from "@fftsmith/cordic-ric";
import { redundantParallelFft, type RedundantRotator } from "@fftsmith/fft-parallel";
import type { Entry } from "../entry.js";
import { optionsOfFft } from "./options.js";

const ROTATORS: Readonly<Record<string, (width: number) => RedundantRotator>> = {
  ric: (width) => ricCore({ ...MAHDAVI_RIC, width }),
  "ric-as-printed": (width) => ricCore({ ...MAHDAVI_RIC_AS_PRINTED, width }),
  "double-rotation": (width) => doubleRotationCore({ width }),
};

export const ricFft16Entry: Entry = {
  name: "ric-fft16",
  kind: "fft",
  summary: "Mahdavi and Timarchi's parallel FFT: 16 points a clock, in signed digits throughout",
  options: [
    ...optionsOfFft({
      inputWidth: 11,
      order: undefined,
      direction: undefined,
      interface: undefined,
    }),
    {
      name: "rotator",
      type: "text",
      default: "ric",
      choices: Object.keys(ROTATORS),
      summary: "ric-as-printed has the paper's coarser scale factor; double-rotation is a baseline",
    },
    {
      name: "liveAngles",
      type: "boolean",
      default: false,
      summary: "keep each rotator whole, where synthesis would fold its constant angle in",
    },
  ],
  build: (options) => ({
    block: redundantParallelFft({
      name: "ric_fft16",
      ...options,
      size: 16,
      rotator: ROTATORS[String(options.rotator)],
      angle: digitAngle,
    }),
  }),
};
