import { UsageError, checkChoice, checkPowerOfTwo } from "@fftsmith/core";
import { MAX_LANES, mdcCore, type MdcOptions } from "@fftsmith/fft-mdc";
import { parallelCore } from "@fftsmith/fft-parallel";
import { PRODUCTS, splitRadixCore, type Products } from "@fftsmith/fft-split-radix";
import type { Architecture, CoreRequest } from "../fft/architecture.js";
import { chooseFlow, flowOptions, type Flow } from "../fft/radix2-flow.js";

/** The options of a multi-lane core on the flow graph that the request asks for. */
function laneOptions(request: CoreRequest): { flow: Flow; options: MdcOptions } {
  const { common, target } = request;
  const block = common.scaling === "block";
  const flow = chooseFlow(request, block ? 0 : common.totalShift);
  // Shifts given by hand move the output's LSB, and so its width.
  const followsStages = !block && request.options.stages !== undefined;
  const outputWidth = followsStages
    ? (request.options.outputWidth as number | undefined)
    : common.outputWidth;
  return {
    flow,
    options: {
      ...common,
      outputWidth,
      plan: flow.plan,
      stages: flow.stages,
      rotator: flow.rotator,
      target,
    },
  };
}

const mdcArchitecture: Architecture = {
  name: "mdc",
  options: flowOptions,
  build(request) {
    const { lanes = 2 } = request;
    if (lanes === 1) {
      throw new UsageError(
        "architecture mdc has 2 lanes or more, got lanes 1; try architecture sdf",
      );
    }
    const { flow, options } = laneOptions(request);
    const core = mdcCore({
      ...options,
      lanes,
      windows: request.choices?.windows as number[] | undefined,
    });
    return {
      core,
      derived: { ...flow.derived, lanes },
      choices: { ...flow.choices, windows: core.windows },
    };
  },
};

const splitRadixArchitecture: Architecture = {
  name: "split-radix",
  options: [
    ...flowOptions.filter(({ name }) => name === "guardBits"),
    {
      name: "products",
      type: "text",
      choices: PRODUCTS,
      summary: "single-clock multipliers in place of a rotator; balanced ones stop at carry-save",
    },
    {
      name: "differenceFirst",
      type: "boolean",
      summary: "give bin N - 1 - bitReverse(t) at position t, which needs no output buffer",
    },
  ],
  build({ size, lanes = 1, common, rotator, target, options }) {
    if (lanes !== 1) {
      throw new UsageError(
        `architecture split-radix has 1 lane, got lanes ${lanes}; try architecture mdc`,
      );
    }
    if (options.products !== undefined && options.rotator !== "auto") {
      throw new UsageError("products takes the place of rotator; give one of the two");
    }
    const core = splitRadixCore({
      ...common,
      size,
      target,
      order: options.differenceFirst ? "difference-first" : common.order,
      rotator: (options.products as Products | undefined) ?? rotator,
      guardBits: options.guardBits as number | undefined,
    });
    return { core };
  },
};

const parallelArchitecture: Architecture = {
  name: "parallel",
  options: flowOptions,
  build(request) {
    const { size, lanes = size } = request;
    checkPowerOfTwo("size under architecture parallel", size, 2, MAX_LANES);
    checkChoice("lanes under architecture parallel", lanes, [size]);
    const { flow, options } = laneOptions(request);
    return { core: parallelCore(options), derived: flow.derived, choices: flow.choices };
  },
};

export const multiLaneArchitectures: readonly Architecture[] = [
  mdcArchitecture,
  splitRadixArchitecture,
  parallelArchitecture,
];
