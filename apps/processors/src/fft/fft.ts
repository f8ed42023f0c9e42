import {
  UsageError,
  checkInteger,
  checkPowerOfTwo,
  isPowerOfTwo,
  resolveFftOptions,
  type FftOptions,
  type Target,
} from "@fftsmith/core";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import { fftBlock } from "@fftsmith/stream";
import type { Built, Choices, Entry, OptionSpec, Options } from "../entry.js";
import { memoryArchitectures } from "../memory/architectures.js";
import { multiLaneArchitectures } from "../multi-lane/architectures.js";
import { namedRotator } from "../rotators/index.js";
import type { Architecture } from "./architecture.js";
import { autoRotator } from "./auto-rotator.js";
import { buildWithFeatures, featureOptions } from "./features.js";
import { commonOptions } from "./options.js";
import { sdfArchitecture } from "./sdf.js";

const MAX_SIZE = 65536;

/** The values of `--architecture`. */
export const architectures: readonly Architecture[] = [
  sdfArchitecture,
  ...multiLaneArchitectures,
  ...memoryArchitectures,
];

function takers(option: string): string[] {
  return architectures
    .filter(({ options }) => options.some(({ name }) => name === option))
    .map(({ name }) => name);
}

/** Each architecture's own options, once, with the architectures that take it. */
const ownOptions: readonly OptionSpec[] = architectures
  .flatMap(({ options }) => options)
  .filter((spec, index, all) => all.findIndex(({ name }) => name === spec.name) === index)
  .map((spec) => ({ ...spec, summary: `${spec.summary} [${takers(spec.name).join(", ")}]` }));

function chooseArchitecture(options: Options): Architecture {
  const name = options.architecture ?? (Number(options.lanes ?? 1) > 1 ? "mdc" : "sdf");
  for (const option of ownOptions.map((spec) => spec.name)) {
    if (options[option] === undefined || takers(option).includes(String(name))) continue;
    throw new UsageError(
      `architecture ${name} has no option ${option}; it is for ${takers(option).join(", ")}`,
    );
  }
  return architectures.find((architecture) => architecture.name === name) ?? sdfArchitecture;
}

function build(options: Options, choices?: Choices): Built {
  const size = options.size as number;
  if (size > MAX_SIZE || !isPowerOfTwo(size / 3) || size < 6)
    checkPowerOfTwo("size", size, 2, MAX_SIZE);
  const lanes =
    options.lanes === undefined ? undefined : checkInteger("lanes", options.lanes, 1, size);
  const architecture = chooseArchitecture(options);
  const common = resolveFftOptions(size, options as FftOptions);
  const fabric = { target: options.target as Target, dsp: options.dsp as boolean };
  const { radix = 2, butterflies = 1 } = options;
  const alone = architecture.name === "memory" && radix === 2 && butterflies === 1;
  const auto = options.rotator === "auto" ? autoRotator({ ...fabric, alone }, choices) : undefined;
  const rotator = auto?.factory ?? withQuarterTurns(namedRotator(String(options.rotator)));

  const request = { size, lanes, common, ...fabric, rotator, options, choices };
  const { core, ...resolved } = buildWithFeatures(architecture, request);
  return {
    block: fftBlock(core, common),
    derived: {
      architecture: architecture.name,
      twiddleWidth: common.twiddleWidth,
      ...resolved.derived,
    },
    choices: { ...resolved.choices, ...(auto && { rotators: auto.picked }) },
  };
}

export const fftEntry: Entry = {
  name: "fft",
  kind: "fft",
  summary: "an FFT of any size, architecture, plan and rotator",
  options: [
    ...commonOptions,
    {
      name: "architecture",
      type: "text",
      choices: architectures.map(({ name }) => name),
      summary: "how samples move; sdf, or mdc with more than one lane",
    },
    ...ownOptions,
    ...featureOptions,
  ],
  build,
};
