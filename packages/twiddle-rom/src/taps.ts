/** An output of a table: `re * w_re + im * w_im` of the rounded twiddle factor. */
export interface TwiddleTap {
  readonly name: string;
  readonly re: -1 | 0 | 1;
  readonly im: -1 | 0 | 1;
}

export const PLAIN_TAPS: readonly TwiddleTap[] = [
  { name: "w_re", re: 1, im: 0 },
  { name: "w_im", re: 0, im: 1 },
];

export function needsArithmetic(taps: readonly TwiddleTap[]): boolean {
  return taps.some(({ re, im }) => re * im !== 0 || re + im < 0);
}

/** The tap as an expression, positive term first. */
export function combination(
  { re, im }: { re: number; im: number },
  reText: string,
  imText: string,
): string {
  const terms = [[re, reText] as const, [im, imText] as const]
    .filter(([sign]) => sign !== 0)
    .sort((a, b) => b[0] - a[0])
    .map(([sign, text]) => `${sign > 0 ? "+" : "-"} ${text}`);
  return terms.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}
