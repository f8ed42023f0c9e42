import {
  UsageError,
  resolveFftOptions,
  type FftCore,
  type FftOptions,
  type ResolvedFftOptions,
} from "@fftsmith/core";
import { isRadix3Size, radix3Core } from "@fftsmith/fft-radix3";
import { realCore } from "@fftsmith/fft-real";
import { centredOrder, naturalOrder } from "@fftsmith/memory-addressing";
import { insertPrefix, removePrefix, withSchedule } from "@fftsmith/stream";
import type { OptionSpec } from "../entry.js";
import type { Architecture, CoreRequest } from "./architecture.js";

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

type Built = ReturnType<Architecture["build"]>;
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
  const refusals: [unknown, string][] = [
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

/** Builds the architecture's core, whatever size and formats the features around it ask for. */
class Inner {
  resolved: Omit<Built, "core"> = {};

  constructor(
    readonly architecture: Architecture,
    readonly request: CoreRequest,
  ) {}

  /** Whether bit-reversed is the core's own order, which a later buffer may as well sort. */
  get sortsLater(): boolean {
    const { options, common } = this.request;
    return (
      this.architecture.name !== "memory" &&
      options.inputOrder !== "bit-reversed" &&
      common.scaling !== "block"
    );
  }

  /** With `finish`, that is applied before the bins are sorted where it can be, on fewer bits. */
  build(size: number, asked: FftOptions, finish?: (core: FftCore) => FftCore): FftCore {
    const { request } = this;
    const { centred } = request.options;
    const sortHere = asked.order === "natural" && this.sortsLater && Boolean(centred || finish);
    const order = sortHere ? "bit-reversed" : asked.order;
    const common = resolveFftOptions(size, { ...asked, order, direction: "forward" });
    const own = size === request.size && !request.options.schedule;
    const { core, ...resolved } = this.architecture.build({
      ...request,
      size,
      common,
      options: own ? request.options : { ...request.options, outputWidth: common.outputWidth },
    });
    this.resolved = resolved;
    const finished = finish?.(core) ?? core;
    return centred ? centredOrder(finished) : sortHere ? naturalOrder(finished) : finished;
  }
}

/** The transform itself: real or complex, of 2^k or 3 x 2^k points, with any schedule. */
function transformCore(inner: Inner, common: ResolvedFftOptions): FftCore {
  const { size, rotator, options } = inner.request;
  const { inputWidth, rounding } = common;
  const outputWidth = (options.outputWidth as number | undefined) ?? inputWidth;
  const finish = options.schedule
    ? (core: FftCore): FftCore => withSchedule(core, { outputWidth, rounding })
    : undefined;
  const asked: FftOptions = finish
    ? { ...common, scaling: "unscaled", outputWidth: undefined }
    : common;
  if (!options.real && !isRadix3Size(size)) return inner.build(size, asked, finish);

  const complex = (points: number, own: FftOptions): FftCore =>
    isRadix3Size(points)
      ? radix3Core({ ...own, size: points, rotator, core: complex })
      : inner.build(points, own);
  const core = options.real
    ? realCore({ ...asked, size, rotator, core: complex })
    : complex(size, asked);
  return finish?.(core) ?? core;
}

/** The architecture's core, inside the features that the request turns on. */
export function buildWithFeatures(architecture: Architecture, request: CoreRequest): Built {
  checkCombination(request);
  const { size, common, options } = request;
  const inner = new Inner(architecture, request);
  const mode = prefixModeOf(request);
  // The buffer that inserts a prefix can also sort one lane of one fixed power-of-two size.
  const sortedByPrefix =
    mode === "insert" &&
    inner.sortsLater &&
    ["sdf", "split-radix"].includes(architecture.name) &&
    !(options.real || isRadix3Size(size) || options.minSize || options.channels);
  const core = transformCore(inner, sortedByPrefix ? { ...common, order: "bit-reversed" } : common);
  if (!mode) return { core, ...inner.resolved };
  const prefix = {
    length: options.cyclicPrefix as number,
    maxLength: options.maxPrefix as number | undefined,
  };
  return {
    ...inner.resolved,
    core: (mode === "insert" ? insertPrefix : removePrefix)(core, prefix),
    derived: { ...inner.resolved.derived, prefixMode: mode },
  };
}
