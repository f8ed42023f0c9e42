import { ORDERS, UsageError, type Order } from "@fftsmith/core";
import { sdfCore } from "@fftsmith/fft-sdf";
import type { Architecture } from "./architecture.js";
import { chooseFlow, flowOptions } from "./radix2-flow.js";

export const sdfArchitecture: Architecture = {
  name: "sdf",
  options: [
    ...flowOptions,
    { name: "minSize", type: "integer", summary: "the smallest size that can be set at run time" },
    {
      name: "inputOrder",
      type: "text",
      choices: ORDERS,
      summary: "the order of the input samples",
    },
    { name: "channels", type: "integer", summary: "interleaved channels, a power of two" },
  ],
  build(request) {
    const { common, options, target, lanes = 1 } = request;
    if (lanes !== 1) {
      throw new UsageError(`architecture sdf has 1 lane, got lanes ${lanes}; try architecture mdc`);
    }
    const { plan, stages, rotator, derived, choices } = chooseFlow(
      request,
      common.scaling === "block" ? 0 : common.totalShift,
    );
    // Shifts given by hand move the output's LSB, and so its width.
    const followsStages = options.stages !== undefined && options.outputWidth === undefined;
    const core = sdfCore({
      ...common,
      ...(followsStages && { outputWidth: undefined }),
      plan,
      stages,
      rotator,
      target,
      minSize: options.minSize as number | undefined,
      inputOrder: options.inputOrder as Order | undefined,
      channels: options.channels as number | undefined,
    });
    return { core, derived, choices };
  },
};
