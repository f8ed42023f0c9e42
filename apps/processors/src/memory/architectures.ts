import { UsageError, checkChoice, type NumberFormat } from "@fftsmith/core";
import { memoryCore, type MemoryOptions } from "@fftsmith/fft-memory";
import type { OptionSpec } from "../entry.js";
import type { Architecture, CoreRequest } from "../fft/architecture.js";
import { namedButterflies } from "../float/butterflies.js";

const FORMATS = ["fixed", "binary32", "binary64"] as const;

/** Options that go to `memoryCore` as they are. */
const ENGINE_OPTIONS: readonly OptionSpec[] = [
  { name: "radix", type: "integer", choices: [2, 4, 8], summary: "of each butterfly" },
  { name: "butterflies", type: "integer", choices: [1, 2, 4], summary: "working side by side" },
  { name: "minSize", type: "integer", summary: "the smallest size that can be set at run time" },
  { name: "doubleBuffer", type: "boolean", summary: "load and unload while transforming" },
  { name: "singlePort", type: "boolean", summary: "single-port RAM, at half the speed" },
  { name: "guardBits", type: "integer", summary: "extra low bits kept in memory" },
  { name: "headroomBits", type: "integer", summary: "extra high bits; with 0 a pass can saturate" },
  { name: "liftBits", type: "integer", summary: "how far block scaling may raise a quiet frame" },
];

/** The butterfly that `--butterfly` and `--format` ask for, unless it is made from the rotator. */
function butterflyName({ options }: CoreRequest, format: NumberFormat): string | undefined {
  if (options.butterfly === undefined && format === "fixed") return undefined;
  const names = Object.keys(namedButterflies).filter((name) =>
    namedButterflies[name].formats.includes(format),
  );
  if (!names.length) throw new UsageError(`there is no butterfly for format ${format}`);
  const name = checkChoice(`butterfly for format ${format}`, options.butterfly ?? names[0], names);
  if (options.rotator !== "auto") {
    throw new UsageError(`butterfly ${name} turns samples itself; leave rotator out`);
  }
  return name;
}

/** A floating format has no widths, so only those that the user gave go on, to be refused. */
function widthsOf({ common, options }: CoreRequest, format: NumberFormat): Partial<MemoryOptions> {
  if (format === "fixed") return {};
  return {
    inputWidth: common.inputWidth === 16 ? undefined : common.inputWidth,
    outputWidth: options.outputWidth as number | undefined,
    twiddleWidth: options.twiddleWidth as number | undefined,
  };
}

const memoryArchitecture: Architecture = {
  name: "memory",
  options: [
    ...ENGINE_OPTIONS,
    { name: "format", type: "text", choices: FORMATS, summary: "of the samples" },
    {
      name: "butterfly",
      type: "text",
      choices: Object.keys(namedButterflies),
      summary: "a radix-2 butterfly in place of adders and a rotator",
    },
  ],
  build(request) {
    const { size, common, options, rotator, lanes = 1 } = request;
    if (lanes !== 1) {
      throw new UsageError(
        `architecture memory has 1 lane, got lanes ${lanes}; raise radix or butterflies for speed`,
      );
    }
    const format = (options.format ?? "fixed") as NumberFormat;
    const name = butterflyName(request, format);
    const butterfly = name === undefined ? undefined : namedButterflies[name].factory();
    const core = memoryCore({
      ...common,
      ...widthsOf(request, format),
      ...Object.fromEntries(ENGINE_OPTIONS.map((spec) => [spec.name, options[spec.name]])),
      ...(butterfly ? { butterfly } : { rotator }),
      runtimeShifts: options.schedule as boolean | undefined,
      size,
      format,
    });
    return {
      core,
      derived: {
        ...core.resolved,
        butterfly: name,
        ...(format !== "fixed" && { twiddleWidth: undefined }),
      },
    };
  },
};

export const memoryArchitectures: readonly Architecture[] = [memoryArchitecture];
