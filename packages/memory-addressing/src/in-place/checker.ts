import { UsageError, checkInteger } from "@fftsmith/core";
import type { BankMap } from "./maps.js";

/** One sweep over the frame: each group is read in one clock and written back in another. */
export interface SchemePass {
  /** The addresses of one group after another. */
  readonly addresses: ArrayLike<number>;
  /** Words in a group; by default one for each bank. */
  readonly lanes?: number;
  readonly map: BankMap;
  /** Where the results go, if not where the operands were. */
  readonly writeMap?: BankMap;
  /** Clocks from one group to the next; 1 by default. */
  readonly intervalCycles?: number;
  /** Clocks with no read after the last group's interval. */
  readonly idleCycles?: number;
}

/** An in-place schedule. The frame starts where the first pass's map puts it. */
export interface Scheme {
  readonly size: number;
  readonly passes: readonly SchemePass[];
  /** Clocks from a read to its write. A word can be read from the clock after it is written. */
  readonly writeDelayCycles: number;
  /** Whether a bank has one port for both, or one for reads and one for writes (the default). */
  readonly singlePort?: boolean;
}

export interface Violation {
  /**
   * "conflict": a bank has more accesses in a clock than ports. "stale": a word is read before the
   * pass before has written it. "lost": a word is not at the place read. "coverage": a pass does
   * not visit every address exactly once.
   */
  readonly kind: "conflict" | "stale" | "lost" | "coverage";
  readonly pass: number;
  readonly message: string;
}

export interface SchemeReport {
  readonly violations: readonly Violation[];
  /** From the first read to the last write, both included. */
  readonly cycles: number;
}

interface Access {
  readonly clock: number;
  readonly write: boolean;
  readonly pass: number;
  readonly group: number;
}

function lanesOf(pass: SchemePass): number {
  return pass.lanes ?? pass.map.banks;
}

function accessesOf({ passes, writeDelayCycles }: Scheme): Access[] {
  const accesses: Access[] = [];
  let clock = 0;
  passes.forEach((sweep, pass) => {
    const interval = checkInteger("intervalCycles", sweep.intervalCycles ?? 1, 1, 2 ** 16);
    const lanes = checkInteger("lanes", lanesOf(sweep), 1, 2 ** 16);
    if (sweep.addresses.length % lanes) {
      throw new UsageError(
        `pass ${pass} must have whole groups of ${lanes} addresses, got ${sweep.addresses.length}`,
      );
    }
    for (let group = 0; group < sweep.addresses.length / lanes; group++, clock += interval) {
      accesses.push({ clock, write: false, pass, group });
      accesses.push({ clock: clock + writeDelayCycles, write: true, pass, group });
    }
    clock += checkInteger("idleCycles", sweep.idleCycles ?? 0, 0, 2 ** 24);
  });
  return accesses.sort((a, b) => a.clock - b.clock || Number(a.write) - Number(b.write));
}

function coverage({ size, passes }: Scheme): Violation[] {
  return passes.flatMap(({ addresses }, pass): Violation[] => {
    const visits = new Int32Array(size);
    for (let at = 0; at < addresses.length; at++) {
      visits[checkInteger(`each address of pass ${pass}`, addresses[at], 0, size - 1)]++;
    }
    const address = visits.findIndex((count) => count !== 1);
    const message = `pass ${pass} visits address ${address} ${visits[address]} times`;
    return address < 0 ? [] : [{ kind: "coverage", pass, message }];
  });
}

/** Plays every access of a scheme, clock by clock, against banks with real port limits. */
export function checkScheme(scheme: Scheme): SchemeReport {
  const { passes, singlePort } = scheme;
  const size = checkInteger("size", scheme.size, 1, 2 ** 24);
  checkInteger("writeDelayCycles", scheme.writeDelayCycles, 1, 2 ** 16);
  if (!passes.length) throw new UsageError("passes must list at least one pass, got none");
  const violations = coverage(scheme);
  const placeOf = (map: BankMap, address: number): string =>
    `bank ${checkInteger("each bank", map.bank(address), 0, map.banks - 1)}, row ${map.row(address)}`;

  const tenants = new Map<string, number>();
  for (let address = 0; address < size; address++) {
    tenants.set(placeOf(passes[0].map, address), address);
  }
  const passesDone = new Int32Array(size);
  const lastUse = new Map<number, number>();
  const accesses = accessesOf(scheme);

  for (const { clock, write, pass, group } of accesses) {
    const sweep = passes[pass];
    const map = (write && sweep.writeMap) || sweep.map;
    const report = (kind: Violation["kind"], text: string): void => {
      violations.push({
        kind,
        pass,
        message: `clock ${clock}, pass ${pass}, group ${group}: ${text}`,
      });
    };
    for (let lane = 0; lane < lanesOf(sweep); lane++) {
      const address = sweep.addresses[group * lanesOf(sweep) + lane];
      const place = placeOf(map, address);
      const port = 2 * map.bank(address) + Number(write && !singlePort);
      if (lastUse.get(port) === clock) {
        report(
          "conflict",
          `the ${write ? "write" : "read"} of ${address} (${place}) has no free port`,
        );
      }
      lastUse.set(port, clock);
      if (write) {
        tenants.set(place, address);
        passesDone[address] = pass + 1;
      } else if (passesDone[address] < pass) {
        report("stale", `${address} is read before pass ${pass - 1} has written it`);
      } else if (tenants.get(place) !== address) {
        report("lost", `${place} holds ${tenants.get(place) ?? "nothing"}, not ${address}`);
      }
    }
  }
  return { violations, cycles: (accesses.at(-1)?.clock ?? -1) + 1 };
}

/** The fewest idle clocks after `pass` with which `next` makes no stale read. */
export function idleCyclesBetween(
  pass: SchemePass,
  next: SchemePass,
  writeDelayCycles: number,
): number {
  const clockOf = (sweep: SchemePass, at: number): number =>
    Math.floor(at / lanesOf(sweep)) * (sweep.intervalCycles ?? 1);
  const { length } = pass.addresses;
  const readable = new Int32Array(length);
  for (let at = 0; at < length; at++) {
    readable[pass.addresses[at]] = clockOf(pass, at) + writeDelayCycles + 1 - clockOf(pass, length);
  }
  let idle = 0;
  for (let at = 0; at < length; at++) {
    idle = Math.max(idle, readable[next.addresses[at]] - clockOf(next, at));
  }
  return idle;
}
