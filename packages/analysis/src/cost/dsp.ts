import type { Target } from "@fftsmith/core";

/** How Yosys builds one signed product. */
export interface ProductMapping {
  readonly dsp: number;
  /** Partial-product bits left to LUTs. */
  readonly softBits: number;
}

/** The widest operands, and the bits that a slice of a wider one carries beside any sign. */
const BLOCKS: Partial<Record<Target, { a: number; b: number; slice: number; sign: number }>> = {
  xc7: { a: 25, b: 18, slice: 17, sign: 1 },
  ecp5: { a: 18, b: 18, slice: 18, sign: 0 },
};

/** The DSP blocks in a signed product of two words: the wider is cut into slices until both fit. */
export function mapProduct(target: Target, xWidth: number, yWidth: number): ProductMapping {
  const block = BLOCKS[target];
  const [a, b] = [Math.max(xWidth, yWidth), Math.min(xWidth, yWidth)];
  if (!block || b < 2 || (target === "xc7" && a + b < 9)) return { dsp: 0, softBits: a * b };
  if (a <= block.a && b <= block.b) return { dsp: 1, softBits: 0 };
  const [cut, whole, limit] = a > block.a ? [a, b, block.a] : [b, a, block.b];
  const slices = Math.ceil((cut - limit) / block.slice);
  const full = mapProduct(target, block.slice + block.sign, whole);
  const rest = mapProduct(target, cut - slices * block.slice, whole);
  return { dsp: slices * full.dsp + rest.dsp, softBits: slices * full.softBits + rest.softBits };
}
