import { bitReverse, range } from "@fftsmith/core";
import type { BankMapKind } from "./maps.js";

/** The controls of `fs_commutator`. */
export interface Route {
  /** The bank of lane 0. */
  readonly base: number;
  readonly twist: number;
  readonly mirror?: boolean;
}

/**
 * The bank to which `fs_commutator` joins each lane.
 *
 * @example
 * laneBanks("rotating", 3, { base: 0, twist: 1 }); // 0, 2, 4, 6, 1, 3, 5, 7
 */
export function laneBanks(kind: BankMapKind, laneBits: number, route: Route): number[] {
  const lanes = 2 ** laneBits;
  return range(lanes).map((lane) => {
    const wide = (route.mirror ? bitReverse(lane, laneBits) : lane) << route.twist;
    const offset = (wide | (wide >> laneBits)) % lanes;
    return kind === "xor" ? route.base ^ offset : (route.base + offset) % lanes;
  });
}

/** Words by lane, put in order of bank. */
export function toBanks<T>(words: readonly T[], banks: readonly number[]): T[] {
  return words.map((_, bank) => words[banks.indexOf(bank)]);
}

/** Words by bank, put in order of lane. */
export function toLanes<T>(words: readonly T[], banks: readonly number[]): T[] {
  return banks.map((bank) => words[bank]);
}
