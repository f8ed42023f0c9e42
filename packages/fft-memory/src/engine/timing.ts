import { UsageError, checkInteger } from "@fftsmith/core";
import {
  bankMap,
  idleCyclesBetween,
  passGroups,
  type SchemePass,
} from "@fftsmith/memory-addressing";
import { saturates, type Numbers } from "./numbers.js";
import type { Design } from "./options.js";
import { log2Sizes, modeOf, sweepsOf, type Mode, type Sweep } from "./schedule.js";

/** The clocks at which a group reaches each place, counted from its issue. */
export interface Timing {
  readonly read: number;
  readonly operands: number;
  readonly results: number;
  readonly write: number;
  readonly interval: number;
  readonly partialInterval: number;
  /** Clocks to wait after a pass, by log2 of the length and then by the pass's position. */
  readonly idle: ReadonlyMap<number, ReadonlyMap<number, number>>;
  /** From a step of the unloader to its output. */
  readonly unload: number;
}

/** A group's addresses and exponents are ready 1 clock after its issue, and its rows after 2. */
export const ADDRESSED = 1;
export const ROUTED = 2;
/** From a read, through the RAM's register, to the register behind the commutator. */
export const FETCH = 2;

function intervalOf(timing: Omit<Timing, "idle">, { skip }: Sweep): number {
  return skip ? timing.partialInterval : timing.interval;
}

function idleCycles(
  design: Design,
  numbers: Numbers,
  timing: Omit<Timing, "idle">,
  log2Size: number,
): Map<number, number> {
  const { radixBits, laneBits, groupOrder: order } = design;
  const loop = timing.write - timing.read;
  const sweeps = sweepsOf(design, numbers.butterfly.decimation, { ...modeOf(design), log2Size });
  const scheme = (sweep: Sweep): SchemePass => ({
    ...passGroups({ log2Size, radixBits, laneBits, position: sweep.position, order }),
    map: bankMap(design.bankMap, laneBits),
    intervalCycles: intervalOf(timing, sweep),
  });
  const needed = (sweep: Sweep, next: Sweep): number => {
    const drained = loop + 1 - intervalOf(timing, sweep);
    if (design.drain) return drained;
    // A pass's boost follows from the last result of the one before, but is not needed to read.
    const forBoost = design.scaling === "block" ? drained - 1 : 0;
    return Math.max(forBoost, idleCyclesBetween(scheme(sweep), scheme(next), loop));
  };
  // Only a pair pass can follow the last of these.
  const waiting = design.realModes ? sweeps : sweeps.slice(0, -1);
  return new Map(
    waiting.map((sweep, index) => {
      const idle = Math.max(0, needed(sweep, sweeps[index + 1]));
      return [sweep.position, idle + (design.singlePort ? idle % 2 : 0)];
    }),
  );
}

export function buildTiming(design: Design, numbers: Numbers): Timing {
  const { latencyCycles, leadCycles, intervalCycles = 1 } = numbers.butterfly;
  const { partialIntervalCycles = intervalCycles } = numbers.butterfly;
  const boosts = numbers.maxBoost > 0;
  // One port reads on even clocks and writes on odd ones.
  const even = (clocks: number): number => clocks + (design.singlePort ? clocks % 2 : 0);
  const unregistered = FETCH + Number(boosts) + latencyCycles;
  const usual = even(unregistered + Number(saturates(numbers) || design.laneBits > 1) - 1) + 1;
  const least = unregistered - Number(!boosts);
  const delay = checkInteger(
    "writeDelayCycles",
    design.writeDelayCycles ?? usual,
    least,
    usual + 256,
  );
  if (design.singlePort && delay % 2 === 0) {
    throw new UsageError(
      `singlePort needs an odd writeDelayCycles, got ${delay}; try ${delay + 1}`,
    );
  }
  const fetch = Math.min(delay, unregistered) - latencyCycles;
  const read = Math.max(ROUTED, ADDRESSED + leadCycles - fetch);
  const timing = {
    read,
    operands: read + fetch,
    results: read + fetch + latencyCycles,
    write: read + delay,
    interval: even(intervalCycles),
    partialInterval: even(partialIntervalCycles),
    unload: 1 + FETCH + Number(design.scaling === "block") + Number(design.format === "fixed"),
  };
  const idle = log2Sizes(design).map(
    (log2Size) => [log2Size, idleCycles(design, numbers, timing, log2Size)] as const,
  );
  return { ...timing, idle: new Map(idle) };
}

/** Clocks from the first read of a frame to its last write, both included. */
export function computeCycles(
  design: Design,
  numbers: Numbers,
  timing: Timing,
  mode: Mode,
): number {
  const groups = 2 ** (mode.log2Size - design.laneBits);
  const sweeps = sweepsOf(design, numbers.butterfly.decimation, mode);
  const issuing = sweeps.reduce((sum, sweep, index) => {
    const interval = intervalOf(timing, sweep);
    const idle = timing.idle.get(mode.log2Size)?.get(sweep.position) ?? 0;
    return sum + groups * interval + (index < sweeps.length - 1 ? idle : -interval);
  }, 0);
  return issuing + timing.write - timing.read + 1;
}
