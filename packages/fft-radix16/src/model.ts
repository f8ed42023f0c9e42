import {
  emptyFrame,
  range,
  roundNumber,
  type Frame,
  type Rounding,
  type Spectrum,
} from "@fftsmith/core";

/** A sample in LSBs. */
export type Sample = readonly [re: number, im: number];

/** Cosines and sines times 2048: of 0 to 8 steps of W64, and of 0 to 7 steps of W512. */
const COARSE_COS = [2048, 2038, 2008, 1960, 1892, 1806, 1703, 1583, 1448];
const COARSE_SIN = [0, 200, 400, 594, 784, 966, 1138, 1299, 1448];
const FINE_COS = [2048, 2048, 2048, 2046, 2046, 2044, 2042, 2040];
const FINE_SIN = [0, 25, 50, 76, 100, 126, 150, 176];
/** The cosine of 0 to 4 steps of W16. */
const SIXTEENTH_COS = [2048, 1892, 1448, 784, 0];

function scaled([re, im]: Sample, shift: number, rounding: Rounding): Sample {
  return [roundNumber(re / 2 ** shift, rounding), roundNumber(im / 2 ** shift, rounding)];
}

function turned([re, im]: Sample, [cos, sin]: Sample, rounding: Rounding): Sample {
  return scaled([re * cos + im * sin, im * cos - re * sin], 11, rounding);
}

/** `x` times (-j)^quarters. */
function quartered(x: Sample, quarters: number): Sample {
  return quarters % 4 === 0 ? x : quartered([x[1], 0 - x[0]], quarters - 1);
}

function sum(terms: readonly Sample[]): Sample {
  return terms.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
}

/** `x` times W512^exponent. Bit-exact with `fs_w512_multiplier`. */
export function turnW512(x: Sample, exponent: number, rounding: Rounding): Sample {
  const back = exponent % 128 > 64;
  const folded = back ? 128 - (exponent % 128) : exponent % 128;
  const [p1, p2, sense] = [folded >> 3, folded % 8, back ? -1 : 1];
  const coarse = turned(x, [COARSE_COS[p1], sense * COARSE_SIN[p1]], rounding);
  const fine = turned(coarse, [FINE_COS[p2], sense * FINE_SIN[p2]], rounding);
  return quartered(fine, (exponent >> 7) + Number(back));
}

function sixteenth(steps: number): Sample {
  const cos = (at: number): number => {
    const fromZero = Math.min(at % 16, 16 - (at % 16));
    return fromZero > 4 ? -SIXTEENTH_COS[8 - fromZero] : SIXTEENTH_COS[fromZero];
  };
  return [cos(steps), cos(steps + 12)];
}

/** The DFT of 16 samples. Bit-exact with `fs_radix16_element`. */
export function accumulate16(x: readonly Sample[], rounding: Rounding): Sample[] {
  const terms = range(4).map((l1) =>
    range(4).map((m2) => {
      const y = sum(range(4).map((m1) => quartered(x[4 * m1 + m2], m1 * l1)));
      return turned(y, sixteenth(m2 * l1), rounding);
    }),
  );
  return range(16).map((k) => sum(terms[k % 4].map((term, m2) => quartered(term, m2 * (k >> 2)))));
}

/** The smallest right shift after which no rotation of any sample can leave `width` bits. */
function blockShift(samples: readonly Sample[], width: number): number {
  const sizes = samples.map((sample) => {
    const [p, q] = sample.map((part) => (part < 0 ? -1 - part : part));
    const size = Math.max(p, q) + (Math.min(p, q) >> 1);
    return size + (size >> 8);
  });
  return Math.max(0, 32 - Math.clz32(Math.max(...sizes)) - (width - 1));
}

export interface Formats {
  readonly width: number;
  readonly guardBits: number;
  readonly rounding: Rounding;
}

/**
 * The transform as 16 x 16 x 2, with n = 32 n1 + 2 n2 + n3 and k = k1 + 16 k2 + 256 k3. Bit-exact
 * with `fs_radix16_fft`.
 */
export function transform512(frame: Frame, { width, guardBits, rounding }: Formats): Spectrum {
  const twiddled = (results: readonly Sample[], shift: number, step: number): Sample[] =>
    results.map((result, k) => turnW512(scaled(result, shift, rounding), k * step, rounding));

  const columns = range(32).map((column) => {
    const inputs = range(16).map((n1) =>
      scaled([frame.re[32 * n1 + column], frame.im[32 * n1 + column]], -guardBits, rounding),
    );
    const results = accumulate16(inputs, rounding);
    const shift = blockShift(results, width + guardBits);
    const words = twiddled(results, shift, column).map((word) => scaled(word, guardBits, rounding));
    return { shift, words };
  });
  const largest = Math.max(...columns.map(({ shift }) => shift));

  const spectrum = {
    ...emptyFrame(512),
    overflow: new Uint8Array(512),
    exponent: new Int8Array(512),
  };
  for (const k1 of range(16)) {
    const halves = [0, 1].map((n3) => {
      const inputs = range(16).map((n2) => {
        const { words, shift } = columns[2 * n2 + n3];
        return scaled(words[k1], largest - shift - guardBits, rounding);
      });
      return accumulate16(inputs, rounding);
    });
    const shift = blockShift(halves.flat(), width + guardBits);
    const [even, odd] = halves.map((results, n3) => twiddled(results, shift, 16 * n3));
    for (const upper of range(32)) {
      const [k2, k3, k] = [upper % 16, upper >> 4, k1 + 16 * upper];
      const both = sum([even[k2], quartered(odd[k2], 2 * k3)]);
      [spectrum.re[k], spectrum.im[k]] = scaled(both, guardBits + 1, rounding);
      spectrum.exponent[k] = largest + shift + 1;
    }
  }
  return spectrum;
}
