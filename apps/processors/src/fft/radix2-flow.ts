import { UsageError, checkPowerOfTwo } from "@fftsmith/core";
import {
  MAX_LOG2_SIZE,
  defaultFormats,
  parsePlan,
  type Plan,
  type StageFormat,
} from "@fftsmith/fft-plan";
import type { Choices, OptionSpec, Options } from "../entry.js";
import type { CoreRequest } from "./architecture.js";
import { autoPlan } from "./auto-plan.js";
import { parseStages, stagesText } from "./stage-text.js";

/** The options of every architecture that is a radix-2 flow graph. */
export const flowOptions: readonly OptionSpec[] = [
  {
    name: "plan",
    type: "text",
    summary: "twiddle placement: a list (4,3,3), a tree (((2,2),2)) or a name (radix-2^2)",
  },
  { name: "guardBits", type: "integer", summary: "extra low bits kept after each rotator" },
  {
    name: "stages",
    type: "text",
    summary: "SHIFT or SHIFT:WIDTH for each stage, as in 0,2,0,2:16",
  },
];

/** A flow graph's plan and formats, and what `design.json` must keep of them. */
export interface Flow {
  readonly plan: Plan;
  readonly stages: readonly StageFormat[];
  readonly derived: Options;
  readonly choices: Choices;
}

/** The plan and formats that the user gave, that a stored design records, or that suit best. */
export function chooseFlow(request: CoreRequest, totalShift = request.common.totalShift): Flow {
  const { size, target, dsp, options, choices } = request;
  const log2Size = checkPowerOfTwo("size", size, 2, 2 ** MAX_LOG2_SIZE);
  const constants = options.rotator === "auto" || options.rotator === "csd";
  const plan =
    options.plan === undefined || options.plan === "auto"
      ? autoPlan(log2Size, { target, dsp: dsp && options.rotator !== "csd", constants })
      : parsePlan(String(options.plan), log2Size);

  if (options.stages !== undefined && options.guardBits !== undefined) {
    throw new UsageError("stages sets every shift, so it cannot be combined with guardBits");
  }
  const text = options.stages ?? choices?.stages;
  const stages =
    text === undefined
      ? defaultFormats(plan, totalShift, options.guardBits as number | undefined)
      : parseStages(String(text));
  return { plan, stages, derived: { plan: plan.name }, choices: { stages: stagesText(stages) } };
}
