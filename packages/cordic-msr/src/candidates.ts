import { ONE, termsValue, type Term } from "@fftsmith/cordic-common";
import { UsageError, range } from "@fftsmith/core";

/** A sum of real terms. */
export interface Sum {
  readonly value: number;
  readonly terms: readonly Term[];
}

/** A product of sub-rotations. */
export interface Product {
  readonly re: number;
  readonly im: number;
  readonly factors: readonly (readonly Term[])[];
}

/** The product of no sub-rotations. */
export const UNITY: Product = { re: 1, im: 0, factors: [] };

const MOST_CANDIDATES = 400_000;
const MOST_REMEMBERED = 48;
const remembered = new Map<string, unknown>();

/** Lists are the same for every twiddle of a design, so the latest are kept. */
export function remember<T>(key: string, make: () => T): T {
  const value = (remembered.get(key) as T | undefined) ?? make();
  remembered.delete(key);
  remembered.set(key, value);
  if (remembered.size > MOST_REMEMBERED) remembered.delete([...remembered.keys()][0]);
  return value;
}

function checkSize(count: number): void {
  if (count <= MOST_CANDIDATES) return;
  throw new UsageError(
    `the search would list over ${MOST_CANDIDATES} candidates; ` +
      'try fewer coefficientBits, smaller sub-rotations or method "trellis"',
  );
}

/** Every value of up to `count` terms with shifts up to `bits`, ascending, in its fewest terms. */
export function sumsOf(count: number, bits: number): readonly Sum[] {
  return remember(`sums ${count} ${bits}`, () => {
    if (count === 0) return [{ value: 0, terms: [] }];
    const shorter = sumsOf(count - 1, bits);
    const byValue = new Map(shorter.map((sum) => [sum.value, sum]));
    for (const shift of range(bits + 1)) {
      for (const term of [
        { sign: 1, shift },
        { sign: -1, shift },
      ] as const) {
        for (const { value: before, terms } of shorter) {
          const value = before + term.sign * 2 ** -shift;
          if (!byValue.has(value)) byValue.set(value, { value, terms: [...terms, term] });
        }
        checkSize(byValue.size);
      }
    }
    return [...byValue.values()].sort((a, b) => a.value - b.value);
  });
}

/** The member of an ascending list that is nearest to `value`. */
export function nearestSum(sums: readonly Sum[], value: number): Sum {
  let [low, high] = [0, sums.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sums[middle].value < value) low = middle;
    else high = middle;
  }
  return value - sums[low].value <= sums[high].value - value ? sums[low] : sums[high];
}

/** The sub-rotation `1 + c + js`, its largest terms first. */
export function factorOf(c: Sum, s: Sum): Term[] {
  const terms = [...c.terms, ...s.terms.map((term) => ({ ...term, imaginary: true }))];
  return [ONE, ...terms.sort((a, b) => a.shift - b.shift)];
}

/** Every sub-rotation of at most `adders` adders, but 0. */
export function subRotations(adders: number, bits: number): readonly Product[] {
  return remember(`factors ${adders} ${bits}`, () => {
    const byValue = new Map<string, Product>();
    for (const real of range(adders / 2 + 1)) {
      const [cs, ss] = [sumsOf(real, bits), sumsOf(adders / 2 - real, bits)];
      checkSize(cs.length * ss.length);
      for (const factor of cs.flatMap((c) => ss.map((s) => factorOf(c, s)))) {
        const [re, im] = termsValue(factor);
        const known = byValue.get(`${re} ${im}`)?.factors[0].length ?? Infinity;
        if ((re || im) && factor.length < known) {
          byValue.set(`${re} ${im}`, { re, im, factors: [factor] });
        }
      }
    }
    return [...byValue.values()];
  });
}

export function times(a: Product, b: Product): Product {
  return {
    re: a.re * b.re - a.im * b.im,
    im: a.re * b.im + a.im * b.re,
    factors: [...a.factors, ...b.factors],
  };
}

/** How many products `productsOf` would list. */
export function productCount(partition: readonly number[], bits: number): number {
  let repeats = 0;
  return partition.reduce((count, adders, n) => {
    repeats = adders === partition[n - 1] ? repeats + 1 : 0;
    return (count * (subRotations(adders, bits).length + repeats)) / (repeats + 1);
  }, 1);
}

/** Every product with one sub-rotation for each entry of `partition`, in one order only. */
export function productsOf(partition: readonly number[], bits: number): readonly Product[] {
  checkSize(productCount(partition, bits));
  const extend = (head: Product, n: number, least: number): Product[] => {
    if (n === partition.length) return [head];
    const start = partition[n] === partition[n - 1] ? least : 0;
    return subRotations(partition[n], bits)
      .slice(start)
      .flatMap((factor, index) => extend(times(head, factor), n + 1, start + index));
  };
  return remember(`products ${partition.join()} ${bits}`, () => extend(UNITY, 0, 0));
}
