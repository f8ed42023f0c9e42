import { checkChoice, checkInteger } from "@fftsmith/core";

/** Where each address of a frame lives. */
export interface BankMap {
  readonly banks: number;
  bank(address: number): number;
  row(address: number): number;
}

/** How the digits of an address make its bank: by XOR, or by a sum that rotates the banks. */
export const BANK_MAPS = ["xor", "rotating"] as const;
export type BankMapKind = (typeof BANK_MAPS)[number];

/**
 * The map of `fs_bank_map`, for `2^bankBits` banks.
 *
 * @example
 * bankMap("rotating", 3).bank(0o701); // 0, from 7 + 0 + 1
 */
export function bankMap(kind: BankMapKind, bankBits: number): BankMap {
  const rotating = checkChoice("bankMap", kind, BANK_MAPS) === "rotating";
  const banks = 2 ** checkInteger("bankBits", bankBits, 1, 5);
  return {
    banks,
    bank(address) {
      let bank = 0;
      for (let rest = address; rest > 0; rest >>= bankBits) {
        bank = rotating ? bank + rest : bank ^ rest;
      }
      return bank % banks;
    },
    row: (address) => address >> bankBits,
  };
}

/**
 * The maps of `fs_swapped_bank_map`, from Lai, "Cost-effective Fast Fourier Transform Processor
 * Design for Orthogonal Multi-carrier Communication Systems". One suits butterflies and the other
 * the pairs (k, N - k); they have the same rows.
 */
export function swappedBankMap(
  suits: "butterflies" | "pairs",
  bankBits: number,
  log2Size: number,
): BankMap {
  const sum = bankMap("rotating", checkInteger("bankBits", bankBits, 1, 2));
  checkInteger("log2Size", log2Size, 2 * bankBits, 30);
  const row = (address: number): number => address % 2 ** (log2Size - bankBits);
  if (checkChoice("suits", suits, ["butterflies", "pairs"]) === "butterflies") {
    return { ...sum, row };
  }
  const fold = (address: number, place: number): number =>
    ((address >> (log2Size - 1 - place)) ^ (address >> place)) & 1;
  return {
    banks: sum.banks,
    bank: (address) =>
      bankBits === 1 ? fold(address, 0) : 2 * fold(address, 0) + fold(address, 1),
    row,
  };
}
