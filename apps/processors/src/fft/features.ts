import { UsageError } from "@fftsmith/core";
import { isRadix3Size } from "@fftsmith/fft-radix3";
import { insertPrefix, removePrefix } from "@fftsmith/stream";
import type { OptionSpec } from "../entry.js";
import type { Architecture, CoreRequest } from "./architecture.js";
import { buildTransform, sortsByBuffer, type BuiltCore } from "./transform.js";

/** Options that wrap the core of any architecture. */
export const featureOptions: readonly OptionSpec[] = [
  {
    name: "real",
    type: "boolean",
    summary: "N real samples in and N/2 + 1 bins out; the reverse with direction inverse",
  },
  { name: "centred", type: "boolean", summary: "give bins from -N/2 to N/2 - 1, DC in the middle" },
  {
    name: "schedule",
    type: "boolean",
    summary: "set the scaling per frame, a bit for each stage; the gain starts at 1/N",
  },
  {
    name: "cyclicPrefix",
    type: "integer",
    summary: "samples in the cyclic prefix after reset; each frame may set its own",
  },
  {
    name: "prefixMode",
    type: "text",
    choices: ["remove", "insert"],
    summary: "drop the prefix from the input or add it to the output; insert for an inverse",
  },
  { name: "maxPrefix", type: "integer", summary: "the longest prefix; by default the size" },
];

type PrefixMode = "remove" | "insert" | undefined;

function prefixModeOf({ options, common }: CoreRequest): PrefixMode {
  if (options.cyclicPrefix === undefined) return undefined;
  return (
    (options.prefixMode as PrefixMode) ?? (common.direction === "inverse" ? "insert" : "remove")
  );
}

/** Refuses what each part would build, but to no purpose together. The parts refuse the rest. */
function checkCombination(request: CoreRequest): void {
  const { options, common } = request;
  const mode = prefixModeOf(request);
  const reversedOutput = common.order === "bit-reversed";
  const unneeded = ["prefixMode", "maxPrefix"].find((name) => options[name] !== undefined);
  const outerStep = options.real ? "real" : isRadix3Size(request.size) && `size ${request.size}`;
  const fixedOnly = outerStep || (options.schedule && "schedule");
  const refusals: [unknown, string][] = [
    [(options.format ?? "fixed") !== "fixed" && fixedOnly, `${fixedOnly} needs format fixed`],
    [outerStep && options.minSize, `${outerStep} has fixed tables, so it cannot have minSize`],
    [
      outerStep && Number(options.channels) > 1,
      `${outerStep} takes one channel, so it cannot have channels`,
    ],
    [outerStep && options.inputOrder === "bit-reversed", `${outerStep} needs inputOrder natural`],
    [unneeded && !mode, `${unneeded} needs cyclicPrefix`],
    [
      common.interface === "bare" && (mode || options.schedule),
      `interface bare has no port to set ${mode ? "cyclicPrefix" : "schedule"} at run time; use axis`,
    ],
    [options.centred && reversedOutput, "centred is an order of its own; leave out order"],
    [options.centred && options.real, "real has no negative bins, so it cannot be centred"],
    [
      options.schedule && common.scaling === "block",
      "schedule and scaling block both choose the gain; use one",
    ],
    [
      mode === "insert" && (reversedOutput || options.centred),
      "inserting a cyclicPrefix needs order natural, and not centred",
    ],
    [
      mode === "remove" && options.inputOrder === "bit-reversed",
      "removing a cyclicPrefix needs inputOrder natural",
    ],
  ];
  const refusal = refusals.find(([applies]) => applies);
  if (refusal) throw new UsageError(refusal[1]);
}

/** The architecture's core, inside the features that the request turns on. */
export function buildWithFeatures(architecture: Architecture, request: CoreRequest): BuiltCore {
  checkCombination(request);
  const { size, common, options } = request;
  const mode = prefixModeOf(request);
  // The buffer that inserts a prefix can also sort one lane of one fixed power-of-two size.
  const sortedByPrefix =
    mode === "insert" &&
    sortsByBuffer(architecture, request) &&
    ["sdf", "split-radix"].includes(architecture.name) &&
    !(options.real || isRadix3Size(size) || options.minSize || options.channels);
  const order = sortedByPrefix ? "bit-reversed" : common.order;
  const built = buildTransform(architecture, { ...request, common: { ...common, order } });
  if (!mode) return built;
  const prefix = {
    length: options.cyclicPrefix as number,
    maxLength: options.maxPrefix as number | undefined,
  };
  return {
    ...built,
    core: (mode === "insert" ? insertPrefix : removePrefix)(built.core, prefix),
    derived: { ...built.derived, prefixMode: mode },
  };
}
