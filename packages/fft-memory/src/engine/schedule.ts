import { range, type Settings } from "@fftsmith/core";
import { inPlacePasses, type Pass } from "@fftsmith/memory-addressing";
import { resolveSettings } from "@fftsmith/stream";
import type { ButterflyControl } from "../butterfly.js";
import { configFields, type Design } from "./options.js";

/** A frame's settings, whether or not they can be changed. */
export interface Mode {
  readonly log2Size: number;
  readonly shifts: number;
  readonly inverse: boolean;
  readonly real: boolean;
}

export function modeOf(design: Design, settings?: Settings): Mode {
  const values = resolveSettings(configFields(design), settings);
  return {
    log2Size: values.log2_size ?? design.log2Size,
    shifts: values.shifts ?? -1,
    inverse: values.inverse === 1,
    real: values.real === 1,
  };
}

/** The log2 of every length that the core supports. */
export function log2Sizes({ minLog2Size, log2Size }: Design): number[] {
  return range(log2Size + 1).slice(minLog2Size);
}

export function hasPartialPasses(design: Design): boolean {
  return log2Sizes(design).some((log2Size) => log2Size % design.radixBits !== 0);
}

/** A pass as the engine runs it. `bits` is the log2 of what its butterflies divide by. */
export interface Sweep extends Pass, ButterflyControl {
  /** How many of its stages the setting `shifts` keeps from halving. */
  readonly unshifted: number;
}

/** The passes of one frame, in order. */
export function sweepsOf(design: Design, decimation: "time" | "frequency", mode: Mode): Sweep[] {
  const { inverse, real, shifts } = mode;
  let stage = 0;
  const complex = inPlacePasses(mode.log2Size, design.radixBits, decimation).map((pass): Sweep => {
    const unshifted = range(pass.bits).filter(() => !((shifts >> stage++) & 1)).length;
    return { ...pass, skip: design.radixBits - pass.bits, pairPass: 0, inverse, unshifted };
  });
  if (!real) return complex;
  // Going forward, the first pair pass's halving is part of the transform's own formula.
  const pairs = [1, 2].map((pairPass): Sweep => {
    const bits = Number(inverse || pairPass === 2);
    return { position: 0, bits, skip: 0, pairPass, inverse, unshifted: 0 };
  });
  return inverse ? [...pairs, ...complex] : [...complex, ...pairs];
}
