import {
  range,
  sumStructures,
  type CoreSignals,
  type FftBlock,
  type FftCore,
  type FrameShape,
  type Settings,
} from "@fftsmith/core";
import { frameAddresses } from "@fftsmith/memory-addressing";
import { fftBlock, resolveSettings, settingsOf } from "@fftsmith/stream";
import type { Engine } from "./engine/engine.js";
import { engineModel } from "./engine/model.js";
import { buildNumbers, clampsOutput, errorBoundOf, gainOf, saturates } from "./engine/numbers.js";
import { configFields, resolveDesign, type MemoryOptions } from "./engine/options.js";
import { realSignal, realSpectrum } from "./engine/real-reference.js";
import { modeOf, type Mode } from "./engine/schedule.js";
import { buildTiming, computeCycles } from "./engine/timing.js";
import { engineModule } from "./hardware/top.js";

/** What the in-place engine states beyond other FFTs. */
export interface MemoryFacts {
  /** Clocks from a frame's first read to its last write, without loading and unloading. */
  computeCycles(settings?: Settings): number;
  /** Clocks from a group's read to its write. */
  readonly writeDelayCycles: number;
  /** The options that decide the output bits and have a default, as they were built. */
  readonly resolved: Pick<MemoryOptions, "radix" | "guardBits" | "headroomBits" | "liftBits">;
}

export interface MemoryCore extends FftCore, MemoryFacts {}
export interface MemoryFft extends FftBlock, MemoryFacts {}

function shapeOf({ design, numbers }: Engine, mode: Mode): FrameShape {
  const words = 2 ** mode.log2Size;
  return {
    size: mode.real ? 2 * words : words,
    inputLength: words,
    inverse: mode.inverse,
    gain: gainOf(design, numbers, mode),
    bins: frameAddresses(mode.log2Size, design.order !== "natural"),
    errorBound: errorBoundOf(design, numbers, mode),
    innerOverflow: saturates(numbers),
    ...(mode.real && { reference: mode.inverse ? realSignal : realSpectrum }),
  };
}

function factsOf({ design, numbers }: Engine, cycles: number): Record<string, string> {
  const { buffers, laneBits, log2Size, radixBits } = design;
  const banks = `${buffers * 2 ** laneBits} ${design.singlePort ? "single" : "dual"}-port banks`;
  const words = `${2 ** (log2Size - laneBits)} words of 2 x ${numbers.width} bits`;
  const { name, decimation } = numbers.butterfly;
  return {
    Butterflies: `${2 ** (laneBits - radixBits)} of radix ${2 ** radixBits} (${name}), decimation in ${decimation}`,
    Memory: `${banks} of ${words}`,
    Transform: `${cycles} clocks from the first read to the last write`,
    ...(design.realModes && {
      "Real modes":
        "a word holds samples 2m (real part) and 2m + 1; word 0 of a spectrum holds bins 0 and N",
    }),
  };
}

/** An in-place FFT: it loads a frame, transforms it pass by pass in banked memory, and unloads it. */
export function memoryCore(options: MemoryOptions): MemoryCore {
  const design = resolveDesign(options);
  const numbers = buildNumbers(design);
  const timing = buildTiming(design, numbers);
  const engine: Engine = { design, numbers, timing };
  const { size } = options;
  const { guardBits, headroomBits, liftBits } = design;
  const signals: CoreSignals = {
    size,
    lanes: 1,
    numberFormat: design.format,
    inputWidth: design.inputWidth,
    outputWidth: design.outputWidth,
    exponentWidth: numbers.exponentWidth,
    config: configFields(design),
  };

  const cycles = computeCycles(design, numbers, timing, modeOf(design));
  // From the clock after the last word is taken to the unloader's first step.
  const busy = 1 + timing.read + cycles;
  const overlapped = Math.max(size, busy, Math.ceil((size + busy + 1) / 2));
  const lengths =
    design.minLog2Size < design.log2Size ? `${2 ** design.minLog2Size} to ${size}` : size;
  const summary = `${lengths}-point in-place radix-${2 ** design.radixBits} FFT`;
  const facts = factsOf(engine, cycles);
  const header = Object.entries(facts).map(([heading, text]) => `${heading}: ${text}`);
  const butterflies = range(2 ** (design.laneBits - design.radixBits));
  const model = engineModel(engine);
  return {
    ...signals,
    summary,
    facts,
    module: engineModule(engine, signals, [`fs_memory_fft: ${summary}.`, "", ...header].join("\n")),
    gaps: true,
    latencyCycles: size + busy + timing.unload,
    frameCycles: design.buffers > 1 ? overlapped : 2 * size + busy,
    writeDelayCycles: timing.write - timing.read,
    resolved: {
      radix: 2 ** design.radixBits,
      ...(design.format === "fixed" && { guardBits, headroomBits, liftBits }),
    },
    canOverflow:
      saturates(numbers) || (design.scaling !== "block" && clampsOutput(design, numbers)),
    structure: sumStructures(...butterflies.map(() => numbers.butterfly.structure), {
      banks: design.buffers * 2 ** design.laneBits,
      memoryWords: design.buffers * size,
      memoryBits: design.buffers * size * 2 * numbers.width,
    }),
    computeCycles: (settings) => computeCycles(design, numbers, timing, modeOf(design, settings)),
    shape: (settings) => shapeOf(engine, modeOf(design, settings)),
    model: (frame, settings) => model(frame, modeOf(design, settings)),
  };
}

/** `memoryCore` with the stream ports. */
export function memoryFft(options: MemoryOptions): MemoryFft {
  const core = memoryCore(options);
  const block = fftBlock(core, options);
  return {
    ...block,
    writeDelayCycles: core.writeDelayCycles,
    resolved: core.resolved,
    computeCycles: (settings) =>
      core.computeCycles(settingsOf(core, resolveSettings(block.config, settings))),
  };
}
