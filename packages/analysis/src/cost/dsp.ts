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
  return mapOperands(target, Math.max(xWidth, yWidth), Math.min(xWidth, yWidth));
}

/** A slice stays on its operand's port, even where the other port would suit it better. */
function mapOperands(target: Target, a: number, b: number): ProductMapping {
  const block = BLOCKS[target];
  if (!block || Math.min(a, b) < 2 || (target === "xc7" && a + b < 9))
    return { dsp: 0, softBits: a * b };
  if (a <= block.a && b <= block.b) return { dsp: 1, softBits: 0 };
  const [cut, limit] = a > block.a ? [a, block.a] : [b, block.b];
  const slice = (bits: number): ProductMapping =>
    a > block.a ? mapOperands(target, bits, b) : mapOperands(target, a, bits);
  const slices = Math.ceil((cut - limit) / block.slice);
  const full = slice(block.slice + block.sign);
  const rest = slice(cut - slices * block.slice);
  return { dsp: slices * full.dsp + rest.dsp, softBits: slices * full.softBits + rest.softBits };
}
