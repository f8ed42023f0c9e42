import { twiddleUnit } from "@fftsmith/twiddle-index";
import type { Entry } from "../entry.js";

export const twiddleUnitEntry: Entry = {
  name: "twiddle-unit",
  kind: "block",
  summary: "count in, twiddle factor out, for in-place radix-4 and 4/2 FFTs (Pitkänen et al.)",
  options: [
    { name: "maxSize", type: "integer", default: 16384, summary: "the largest transform" },
    { name: "twiddleWidth", type: "integer", default: 16, summary: "bits in each part" },
    { name: "pipelined", type: "boolean", default: true, summary: "register the table's address" },
  ],
  build: (options) => ({ block: twiddleUnit(options) }),
};
