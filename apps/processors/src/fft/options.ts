import { DIRECTIONS, INTERFACES, ORDERS, ROUNDINGS, SCALINGS, TARGETS } from "@fftsmith/core";
import type { OptionSpec } from "../entry.js";
import { rotatorNames } from "../rotators/index.js";

/** The options of `fft` that mean the same under every architecture. */
export const commonOptions: readonly OptionSpec[] = [
  { name: "size", type: "integer", default: 1024, summary: "points in the transform" },
  { name: "inputWidth", type: "integer", default: 16, summary: "bits in each input part, 4 to 34" },
  {
    name: "outputWidth",
    type: "integer",
    summary: "bits in each output part; each bit more than the scaling gives doubles the gain",
  },
  {
    name: "twiddleWidth",
    type: "integer",
    summary: "good bits in each rotation; two more than the input, at most the output's",
  },
  { name: "lanes", type: "integer", summary: "samples a clock" },
  {
    name: "rotator",
    type: "text",
    default: "auto",
    choices: ["auto", ...rotatorNames],
    summary: "how samples are turned; auto picks for each stage",
  },
  { name: "dsp", type: "boolean", default: true, summary: "use DSP blocks" },
  {
    name: "scaling",
    type: "text",
    default: "unscaled",
    choices: SCALINGS,
    summary: "gain 1 in a wider word, gain 1/N in the input's, or an exponent for each frame",
  },
  {
    name: "rounding",
    type: "text",
    default: "even",
    choices: ROUNDINGS,
    summary: "how low bits are dropped",
  },
  {
    name: "order",
    type: "text",
    default: "natural",
    choices: ORDERS,
    summary: "the order of the output bins",
  },
  {
    name: "direction",
    type: "text",
    default: "forward",
    choices: DIRECTIONS,
    summary: "the sign of the exponent",
  },
  {
    name: "interface",
    type: "text",
    default: "axis",
    choices: INTERFACES,
    summary: "AXI4-Stream or the fewest ports",
  },
  {
    name: "target",
    type: "text",
    default: "xc7",
    choices: TARGETS,
    summary: "the fabric to shape the design for",
  },
];
