/**
 * Replaces each pair `half` apart by its sum and difference. With `turned`, the later sample of
 * each pair in every other block is first multiplied by -j.
 */
export function butterflies(
  re: Float64Array,
  im: Float64Array,
  half: number,
  turned: boolean,
): void {
  for (let p = 0; p < re.length; p = (p + half + 1) & ~half) {
    const q = p + half;
    const turning = turned && (p & (2 * half)) !== 0;
    const aRe = re[p];
    const aIm = im[p];
    const xRe = turning ? im[q] : re[q];
    const xIm = turning ? -re[q] : im[q];
    re[p] = aRe + xRe;
    im[p] = aIm + xIm;
    re[q] = aRe - xRe;
    im[q] = aIm - xIm;
  }
}

/** A plain stage and the turned one after it in one pass: the same sums, in half the time. */
export function butterflyPairs(re: Float64Array, im: Float64Array, quarter: number): void {
  const inside = 3 * quarter;
  for (let a = 0; a < re.length; a = (a + inside + 1) & ~inside) {
    const b = a + quarter;
    const c = b + quarter;
    const d = c + quarter;
    const evenSumRe = re[a] + re[c];
    const evenSumIm = im[a] + im[c];
    const evenDifferenceRe = re[a] - re[c];
    const evenDifferenceIm = im[a] - im[c];
    const oddSumRe = re[b] + re[d];
    const oddSumIm = im[b] + im[d];
    const oddDifferenceRe = re[b] - re[d];
    const oddDifferenceIm = im[b] - im[d];
    re[a] = evenSumRe + oddSumRe;
    im[a] = evenSumIm + oddSumIm;
    re[b] = evenSumRe - oddSumRe;
    im[b] = evenSumIm - oddSumIm;
    re[c] = evenDifferenceRe + oddDifferenceIm;
    im[c] = evenDifferenceIm - oddDifferenceRe;
    re[d] = evenDifferenceRe - oddDifferenceIm;
    im[d] = evenDifferenceIm + oddDifferenceRe;
  }
}
