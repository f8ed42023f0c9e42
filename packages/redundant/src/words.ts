const masks: bigint[] = [];

/** `2^width - 1`. Cached, since the models ask for it several times a stage. */
export function mask(width: number): bigint {
  return (masks[width] ??= (1n << BigInt(width)) - 1n);
}

/** The carries of a row of full adders, not yet shifted. */
export function majority(a: bigint, b: bigint, c: bigint): bigint {
  return (a & b) | (c & (a | b));
}
