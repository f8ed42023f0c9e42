import { bitReverse, checkChoice, checkInteger, range } from "@fftsmith/core";

/** One sweep over the frame: `bits` radix-2 stages, on the address bits from `position` up. */
export interface Pass {
  readonly position: number;
  readonly bits: number;
}

/**
 * The passes of an in-place transform, in order. Where the radix does not divide the length, the
 * pass on the lowest bits is shorter; it has no twiddles.
 *
 * @example
 * inPlacePasses(10, 3, "frequency").map((pass) => pass.bits); // 3, 3, 3, 1
 */
export function inPlacePasses(
  log2Size: number,
  radixBits: number,
  decimation: "time" | "frequency",
): Pass[] {
  checkInteger("log2Size", log2Size, 1, 24);
  checkInteger("radixBits", radixBits, 1, 5);
  const passes: Pass[] = [];
  for (let top = log2Size; top > 0; top -= radixBits) {
    const bits = Math.min(radixBits, top);
    passes.push({ position: top - bits, bits });
  }
  const inTime = checkChoice("decimation", decimation, ["time", "frequency"]) === "time";
  return inTime ? passes.reverse() : passes;
}

/** How the group counter fills an address: around the lanes' bits in order, or rotated with them. */
export const GROUP_ORDERS = ["ascending", "rotated"] as const;
export type GroupOrder = (typeof GROUP_ORDERS)[number];

export interface GroupOptions {
  readonly log2Size: number;
  readonly radixBits: number;
  /** The log2 of the words read in a clock; by default those of one butterfly. */
  readonly laneBits?: number;
  /** The lowest address bit of the butterflies. */
  readonly position: number;
  readonly order?: GroupOrder;
  /** Reverses the bits of every address. */
  readonly mirror?: boolean;
}

/** The accesses of a pass, group after group. */
export interface Groups {
  /** One for each lane of each group. */
  readonly addresses: Int32Array;
  /** One for each butterfly of each group; its operands take multiples of it. */
  readonly exponents: Int32Array;
}

/** What `fs_group_address` gives over a whole pass. The exponents are of W_N. */
export function passGroups(options: GroupOptions): Groups {
  const log2Size = checkInteger("log2Size", options.log2Size, 2, 24);
  const radixBits = checkInteger("radixBits", options.radixBits, 1, log2Size - 1);
  const laneBits = checkInteger("laneBits", options.laneBits ?? radixBits, radixBits, log2Size - 1);
  const position = checkInteger("position", options.position, 0, log2Size - radixBits);
  const rotated = checkChoice("order", options.order ?? "ascending", GROUP_ORDERS) === "rotated";
  const [size, lanes] = [2 ** log2Size, 2 ** laneBits];
  const window = Math.min(position, log2Size - laneBits);
  const offsets = range(lanes).map((lane) => {
    const wide = lane << (position - window);
    return ((wide | (wide >> laneBits)) % lanes) << window;
  });

  const addresses = new Int32Array(size);
  const exponents = new Int32Array(size >> radixBits);
  const above = log2Size - laneBits - window;
  for (let count = 0; count < size / lanes; count++) {
    const high = rotated ? count % (1 << above) : count >> window;
    const low = rotated ? count >> above : count % (1 << window);
    for (let lane = 0, at = count * lanes; lane < lanes; lane++, at++) {
      const address = (high << (window + laneBits)) | offsets[lane] | low;
      addresses[at] = options.mirror ? bitReverse(address, log2Size) : address;
      exponents[at >> radixBits] = (address % (1 << position)) << (log2Size - radixBits - position);
    }
  }
  return { addresses, exponents };
}

/** What `fs_pair_address` gives over a whole real pass: one exponent a group, of W_2N. */
export function pairGroups(log2Size: number, laneBits: number): Groups {
  const lanes = 2 ** checkInteger("laneBits", laneBits, 1, 2);
  const size = 2 ** checkInteger("log2Size", log2Size, laneBits + 1, 24);
  const addresses = new Int32Array(size);
  for (let at = 0; at < size; at += 2) {
    const k = Math.floor(at / lanes) + (at % lanes ? size / 4 : 0);
    addresses[at] = k;
    addresses[at + 1] = k ? size - k : size / 2;
  }
  return { addresses, exponents: Int32Array.from(range(size / lanes)) };
}

/** What `fs_frame_address` gives over a frame: its `index`, or its `mirrored`. */
export function frameAddresses(log2Size: number, mirror: boolean): Int32Array {
  const length = 2 ** checkInteger("log2Size", log2Size, 1, 24);
  return Int32Array.from({ length }, (_, index) => (mirror ? bitReverse(index, log2Size) : index));
}
