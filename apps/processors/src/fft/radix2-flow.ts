import {
  UsageError,
  checkPowerOfTwo,
  chooseRotator,
  range,
  type RotatorFactory,
} from "@fftsmith/core";
import {
  MAX_LOG2_SIZE,
  defaultFormats,
  parsePlan,
  stageResolution,
  type Plan,
  type StageFormat,
} from "@fftsmith/fft-plan";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import type { Choices, OptionSpec, Options } from "../entry.js";
import { namedRotator } from "../rotators/index.js";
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
    summary: "[INPUT_SHIFT+]SHIFT[:WIDTH] for each stage, as in 1+0,2,0,1:16",
  },
  {
    name: "rotators",
    type: "text",
    summary: "a rotator for each stage that does more than -j, as in multiplier,csd",
  },
];

/** The rotators that `--rotators` lists, each at its stage. */
function listedRotators(plan: Plan, { rotators, rotator }: Options): RotatorFactory {
  if (rotator !== "auto") throw new UsageError("give rotator or rotators, not both");
  const stages = range(plan.log2Size)
    .map((index) => index + 1)
    .filter((stage) => stageResolution(plan, stage) > 4);
  const factories = String(rotators)
    .split(",")
    .map((name) => namedRotator(name.trim()));
  if (factories.length !== stages.length) {
    throw new UsageError(
      `rotators must name ${stages.length} for plan ${plan.name}, after stages ${stages.join(", ")}; got ${factories.length}`,
    );
  }
  return withQuarterTurns(chooseRotator(({ stage = 0 }) => factories[stages.indexOf(stage)]));
}

/** A flow graph's plan and formats, and what `design.json` must keep of them. */
export interface Flow {
  readonly plan: Plan;
  readonly stages: readonly StageFormat[];
  readonly rotator: RotatorFactory;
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
  const rotator = options.rotators === undefined ? request.rotator : listedRotators(plan, options);
  return {
    plan,
    stages,
    rotator,
    derived: { plan: plan.name },
    choices: { stages: stagesText(stages) },
  };
}
