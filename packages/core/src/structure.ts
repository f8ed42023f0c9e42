/**
 * What a block is made of, for datasheets, cost models and tests of structure. Blocks may add
 * counts of their own beside these.
 */
export interface Structure {
  /** General real multipliers. */
  readonly multipliers?: number;
  /** Real adders and subtractors in the datapath. */
  readonly adders?: number;
  readonly butterflies?: number;
  /** Rotators that do more than quarter turns. */
  readonly rotators?: number;
  readonly tableWords?: number;
  readonly tableBits?: number;
  /** Complex words in delay lines and buffers. */
  readonly memoryWords?: number;
  readonly memoryBits?: number;
  readonly [count: string]: number | undefined;
}

/** The counts of several parts added up. */
export function sumStructures(...parts: readonly Structure[]): Structure {
  const total: Record<string, number> = {};
  for (const [name, count] of parts.flatMap((part) => Object.entries(part))) {
    total[name] = (total[name] ?? 0) + (count ?? 0);
  }
  return total;
}
