import { scalingFreeRotator } from "@fftsmith/cordic-arc";
import type { CordicBlock, Form } from "@fftsmith/cordic-common";
import { muxSinCos } from "@fftsmith/cordic-mux";
import { doubleRotationRotator } from "@fftsmith/cordic-redundant";
import {
  GAINS,
  cordicPolar,
  cordicRotate,
  cordicSinCos,
  type CordicOptions,
} from "@fftsmith/cordic-unrolled";
import { ROUNDINGS, UsageError, checkInteger, type RotatorFactory } from "@fftsmith/core";
import type { Entry, Options } from "../entry.js";
import { cordicRotators } from "../rotators/cordic.js";
import { redundantRotators } from "../rotators/redundant.js";
import { MAX_VARIANT_PHASE_WIDTH, variantRotate, variantSinCos } from "./variants.js";

const FAMILIES: Readonly<Record<string, () => RotatorFactory>> = {
  ...cordicRotators,
  ...redundantRotators,
  "scaling-free": scalingFreeRotator,
  "double-rotation": doubleRotationRotator,
};

/** An MSR rotator searches for every angle and stores it. */
const USUAL_MSR_PHASE_WIDTH = 12;

type Request = CordicOptions & {
  readonly function: string;
  readonly variant: string;
  readonly inputWidth: number;
};

function formOf({ iterative, combinational }: Options): Form {
  if (iterative && combinational) throw new UsageError("give iterative or combinational, not both");
  return iterative ? "iterative" : combinational ? "combinational" : "pipelined";
}

function refuse(variant: string, what: string, instead = "use variant unrolled"): never {
  throw new UsageError(`variant ${variant} has no ${what}; ${instead}`);
}

function buildUnrolled(request: Request): CordicBlock {
  if (request.function === "sincos") return cordicSinCos(request);
  return request.function === "polar" ? cordicPolar(request) : cordicRotate(request);
}

function buildMux(request: Request): CordicBlock {
  if (request.function !== "sincos")
    refuse("mux", `function ${request.function}`, "give function sincos");
  if (request.form === "iterative") refuse("mux", "iterative form");
  return muxSinCos({ ...request, stages: request.steps, pipelined: request.form === "pipelined" });
}

function buildFamily(request: Request): CordicBlock {
  const { variant, form, rounding = "even" } = request;
  if (request.function === "polar") refuse(variant, "function polar");
  if (form !== "pipelined") refuse(variant, `${form} form`);
  if (request.gain === "raw") refuse(variant, "raw gain");
  if (request.steps !== undefined) refuse(variant, "option steps");
  if (request.guardBits !== undefined) refuse(variant, "option guardBits");
  const inputWidth = checkInteger("inputWidth", request.inputWidth, 4, 36);
  const outputWidth = checkInteger("outputWidth", request.outputWidth ?? inputWidth + 1, 4, 38);
  const usual = variant === "msr" ? USUAL_MSR_PHASE_WIDTH : MAX_VARIANT_PHASE_WIDTH;
  const data = request.function === "sincos" ? outputWidth : inputWidth;
  const phaseWidth = request.phaseWidth ?? Math.min(data + 2, usual);
  const options = { name: request.name, inputWidth, outputWidth, phaseWidth, rounding };
  return (request.function === "sincos" ? variantSinCos : variantRotate)(
    FAMILIES[variant](),
    options,
  );
}

export const cordic: Entry = {
  name: "cordic",
  kind: "cordic",
  summary: "vector rotation, sine and cosine, or rectangular to polar, over the whole circle",
  options: [
    {
      name: "function",
      type: "text",
      default: "rotate",
      choices: ["rotate", "sincos", "polar"],
      summary: "turn a vector, give cosine and sine, or give length and angle",
    },
    {
      name: "variant",
      type: "text",
      default: "unrolled",
      choices: ["unrolled", "mux", ...Object.keys(FAMILIES)],
      summary:
        "the CORDIC family; cordic is another name for unrolled, which alone has every option",
    },
    {
      name: "inputWidth",
      type: "integer",
      default: 16,
      summary: "bits in x and y, or in cosine and sine",
    },
    {
      name: "outputWidth",
      type: "integer",
      summary: "each further bit doubles the gain; usually inputWidth, and one more at unit gain",
    },
    {
      name: "phaseWidth",
      type: "integer",
      summary: "bits in a whole turn; usually inputWidth + 2",
    },
    {
      name: "gain",
      type: "text",
      default: "unit",
      choices: GAINS,
      summary: "raw leaves out the correction: 0.582218 to rotate, 0.411690 to polar",
    },
    {
      name: "iterative",
      type: "boolean",
      default: false,
      summary: "one step a clock on one set of adders",
    },
    {
      name: "combinational",
      type: "boolean",
      default: false,
      summary: "no registers and no clock",
    },
    {
      name: "rounding",
      type: "text",
      default: "even",
      choices: ROUNDINGS,
      summary: "of the results",
    },
    { name: "steps", type: "integer", summary: "micro-rotations; usually from the error analysis" },
    {
      name: "guardBits",
      type: "integer",
      summary: "bits below the output's LSB; usually from the error analysis",
    },
  ],
  build(options) {
    const given = { ...options, form: formOf(options) } as Request;
    const sincos = given.function === "sincos";
    if (sincos && (given.gain === "raw" || given.rounding !== "even")) {
      throw new UsageError(
        "function sincos corrects its gain for free and rounds to even; leave out gain and rounding",
      );
    }
    const request = sincos
      ? { ...given, outputWidth: given.outputWidth ?? given.inputWidth }
      : given;
    const textbook = ["unrolled", "cordic"].includes(request.variant);
    const block = (textbook ? buildUnrolled : request.variant === "mux" ? buildMux : buildFamily)(
      request,
    );
    const widthOf = (pattern: RegExp): number | undefined =>
      block.ports.find(({ name }) => pattern.test(name))?.width;
    const steps = textbook || request.variant === "mux" ? { steps: block.structure.steps } : {};
    return {
      block,
      derived: {
        outputWidth: widthOf(/^out_(x|cos|magnitude)$/),
        phaseWidth: widthOf(/_phase$/),
        ...steps,
      },
    };
  },
};
