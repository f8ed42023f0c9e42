import { checkChoice } from "@fftsmith/core";
import type { BankMap } from "./maps.js";

/**
 * The map of `fs_radix16_bank_map`, from Huang and Chen, "A High-Throughput Radix-16 FFT Processor
 * With Parallel and Normal Input/Output Ordering for IEEE 802.15.3c Systems".
 */
export function radix16BankMap(): BankMap {
  return {
    banks: 16,
    bank(address) {
      const b = (low: number, bits = 1): number => (address >> low) % 2 ** bits;
      const x = b(5) ^ b(1);
      const inner = b(7, 2) + 2 * b(6) + b(3, 2) + b(1, 2) + (2 * b(5) - 1) * x;
      return (8 * x + 4 * b(0) + 4 * b(8) + (inner & 3)) % 16;
    },
    row: (address) => 4 * (address >> 6) + ((address >> 3) % 4),
  };
}

/** The four ways through a frame, in the order of `fs_radix16_address`'s input `access`. */
export const RADIX16_ACCESSES = ["load", "first", "second", "unload"] as const;

/** The addresses of 32 slots of 16 lanes. In a pass, lane 4 p + m is port m of element p. */
export function radix16Addresses(access: (typeof RADIX16_ACCESSES)[number]): Int32Array {
  checkChoice("access", access, RADIX16_ACCESSES);
  return Int32Array.from({ length: 512 }, (_, at) => {
    const [t, lane] = [at >> 4, at % 16];
    const [p, m] = [lane >> 2, lane % 4];
    return {
      load: at,
      first: 128 * m + 32 * (t % 4) + 4 * (t >> 2) + p,
      second: 64 * (t >> 2) + 32 * (p >> 1) + 8 * m + 2 * (t % 4) + (p % 2),
      unload: 32 * lane + 2 * (t % 16) + (t >> 4),
    }[access];
  });
}
