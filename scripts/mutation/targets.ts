import { buildRotator, rotatorBlock, rotatorRequest, type Block } from "@fftsmith/core";
import { buildDesign, namedRotator, rotatorNames, type Options } from "@fftsmith/processors";

/** A small design, and the modules of it to mutate, by their names without the design's prefix. */
export interface Target {
  readonly name: string;
  readonly modules: RegExp;
  build(): Block;
}

/** The shell has a proof and tests of its own, and rotators are targets themselves. */
const ARCHITECTURE = /^(?!axis_|skid_buffer|twiddle_(?!index)|complex_mul|multiplier_|csd_)./;

function fft(name: string, options: Options, modules = ARCHITECTURE): Target {
  const all = { size: 16, inputWidth: 8, scaling: "scaled", ...options, name: "dut" };
  return { name, modules, build: () => buildDesign("fft", all).block };
}

function rotator(name: string): Target {
  const request = rotatorRequest({ resolution: 64, inputWidth: 10 });
  return {
    name: `rotator ${name}`,
    modules: /./,
    build: () => rotatorBlock(buildRotator(namedRotator(name), request), { name: "dut" }),
  };
}

/** Designs that reach what the targets' own parameters leave idle in the modules that they share. */
export const witnesses: readonly (() => Block)[] = [
  { order: "bit-reversed", interface: "bare", size: 32 },
  { order: "bit-reversed", minSize: 4, scaling: "unscaled" },
  { plan: "2,2", stages: "0:8,1:8,1,1", minSize: 4 },
  { size: 64, real: true, direction: "inverse", target: "ice40" },
  { size: 24, architecture: "memory", schedule: true, cyclicPrefix: 5 },
  { architecture: "split-radix", products: "balanced", size: 32 },
  { architecture: "memory", radix: 4, doubleBuffer: true, minSize: 8, size: 32 },
  { architecture: "memory", real: true, schedule: true },
  { architecture: "parallel", size: 8, schedule: true, direction: "runtime" },
  { lanes: 4, cyclicPrefix: 4, direction: "inverse" },
].map((options) => fft("", options).build);

export const targets: readonly Target[] = [
  ...["sdf", "mdc", "split-radix", "memory"].map((architecture) =>
    fft(`architecture ${architecture}`, { architecture }),
  ),
  fft("architecture parallel", { architecture: "parallel", size: 8 }),
  fft(
    "architecture floating-point memory",
    {
      architecture: "memory",
      format: "binary32",
      size: 8,
      inputWidth: undefined,
      scaling: undefined,
    },
    /float|butterfly|leading|sticky/,
  ),
  fft("feature run-time size", { minSize: 4 }, /size|sdf/),
  fft(
    "feature direction",
    { direction: "runtime", architecture: "memory" },
    /direction|frame_tags/,
  ),
  fft("feature schedule", { schedule: true }, /schedule/),
  fft("feature block scaling", { scaling: "block" }, /block/),
  fft("feature prefix removal", { cyclicPrefix: 4 }, /prefix/),
  fft("feature prefix insertion", { cyclicPrefix: 4, direction: "inverse", minSize: 4 }, /prefix/),
  // An in-place core refuses input at times, which puts the wrappers' handshakes to work.
  fft("feature real", { real: true, architecture: "memory" }, /real/),
  fft("feature Hermitian inverse", { real: true, direction: "inverse" }, /real|hermitian/),
  fft("feature radix 3", { size: 24, architecture: "memory", direction: "runtime" }, /radix3/),
  {
    name: "feature spectrum",
    modules: /window|mixed|power/,
    build: () => buildDesign("spectrum-analyzer", { name: "dut", size: 8, averages: 2 }).block,
  },
  ...rotatorNames.map(rotator),
  {
    name: "engine radix-16",
    modules: /radix16|shared_term|w512/,
    build: () => buildDesign("radix16-fft512", { name: "dut" }).block,
  },
];
