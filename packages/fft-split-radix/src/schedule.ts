import { checkChoice, checkPowerOfTwo } from "@fftsmith/core";

/** The flow graphs that the pipeline can follow; radix-2^2 is there to compare with. */
export const ALGORITHMS = ["split-radix", "radix-2^2"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** A flow graph whose stages send their differences on before their sums. */
export interface Flow {
  readonly algorithm: Algorithm;
  readonly log2Size: number;
}

/** Whether block number `block` of `stage` has its second half turned by -j. */
export function isOdd({ algorithm }: Flow, stage: number, block: number): boolean {
  if (stage === 1 || block & 1) return false;
  if (algorithm === "radix-2^2") return stage % 2 === 0;
  // The tag alternates down a run of differences.
  const run = block === 0 ? stage - 1 : Math.log2(block & -block);
  return run % 2 === 1;
}

/** Whether any result of `stage` is multiplied. */
export function hasProducts({ algorithm, log2Size }: Flow, stage: number): boolean {
  return stage > 1 && stage < log2Size && (algorithm === "split-radix" || stage % 2 === 0);
}

/** The steps in a turn for the exponents of `stage`: twice its block. */
export function stageResolution({ log2Size }: Flow, stage: number): number {
  return 2 ** (log2Size - stage + 2);
}

/** The exponent of each sample that leaves `stage`, in order of time. */
export function stageExponents(flow: Flow, stage: number): Int32Array {
  const half = stageResolution(flow, stage) / 4;
  return new Int32Array(2 ** flow.log2Size).map((_, position) => {
    if (!hasProducts(flow, stage)) return 0;
    const odd = isOdd(flow, stage, Math.floor(position / (2 * half)));
    const twice = !(position & half) && (odd || flow.algorithm === "radix-2^2");
    return (position % half) * (Number(odd) + 2 * Number(twice));
  });
}

/**
 * Whether `stage` and the next never want one multiplier at once, if it takes `cycles` clocks.
 *
 * The next stage multiplies only the differences of a block that this stage did not multiply, and
 * starts on them a quarter of a block before that block ends here. Every register between the two
 * uses up one clock of that quarter; the first sample of a block needs no product, which gives one.
 */
export function canShare(flow: Flow, stage: number, cycles: number): boolean {
  return hasProducts(flow, stage + 1) && cycles + 1 <= stageResolution(flow, stage) / 8 + 1;
}

const RECURRENCES = {
  "radix-2": (count, n) => (n < 3 ? 0 : 2 * count(n - 1) + 2 ** (n - 1) - 2),
  "radix-4": (count, n) => (n < 3 ? 0 : 4 * count(n - 2) + 3 * 2 ** (n - 2) - 4),
  "split-radix": (count, n) => (n < 3 ? 0 : count(n - 1) + 2 * count(n - 2) + 2 ** (n - 1) - 2),
  "radix-8": (count, n) => (n < 4 ? 0 : 8 * count(n - 3) + 7 * 2 ** (n - 3) - 8),
  "radix-2/8": (count, n) => (n < 4 ? 0 : count(n - 1) + 4 * count(n - 3) + 2 ** (n - 1) - 4),
} satisfies Record<string, (count: (n: number) => number, n: number) => number>;

/**
 * The complex products in a transform, other than by powers of -j. For radix-8 and radix-2/8, the
 * products by W8 inside a butterfly are not counted either.
 */
export function productCount(algorithm: keyof typeof RECURRENCES, size: number): number {
  checkChoice("algorithm", algorithm, Object.keys(RECURRENCES));
  const counts: number[] = [];
  const log2Size = checkPowerOfTwo("size", size, 1, 2 ** 40);
  for (let n = 0; n <= log2Size; n++) counts.push(RECURRENCES[algorithm]((at) => counts[at], n));
  return counts[log2Size];
}
