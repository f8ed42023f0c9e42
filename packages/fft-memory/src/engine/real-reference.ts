import { emptyFrame, type ExactTransform, type Frame } from "@fftsmith/core";

/** Bins 0 to N - 1 of 2N real samples packed two a word; bin N is word 0's imaginary part. */
export function realSpectrum(frame: Frame, exact: ExactTransform): Frame {
  const size = frame.re.length;
  const signal = emptyFrame(2 * size);
  for (let n = 0; n < size; n++) signal.re.set([frame.re[n], frame.im[n]], 2 * n);
  const { re, im } = exact(signal, false);
  return { re: re.slice(0, size), im: im.slice(0, size).fill(re[size], 0, 1) };
}

/** The inverse of `realSpectrum`, without normalisation. */
export function realSignal(frame: Frame, exact: ExactTransform): Frame {
  const size = frame.re.length;
  const { re, im } = emptyFrame(2 * size);
  [re[0], re[size]] = [frame.re[0], frame.im[0]];
  for (let k = 1; k < size; k++) {
    re[k] = re[2 * size - k] = frame.re[k];
    [im[k], im[2 * size - k]] = [frame.im[k], -frame.im[k]];
  }
  const signal = exact({ re, im }, true).re;
  return { re: signal.filter((_, n) => n % 2 === 0), im: signal.filter((_, n) => n % 2 === 1) };
}
