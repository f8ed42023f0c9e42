import {
  ONE,
  distance,
  nearestTerm,
  termsValue,
  unitVector,
  type Complex,
} from "@fftsmith/cordic-common";
import { range } from "@fftsmith/core";
import { UNITY, remember, subRotations, times, type Product } from "./candidates.js";
import { turnQuarters, type MsrCoefficient } from "./coefficient.js";
import { quarterTurnsTo, squaredMiss } from "./trellis.js";

const HEAD_FACTORS = 4;
const HEAD_BITS = 9;
/** How far from a twiddle a head may be and still be tried. */
const REACH = 2 ** -5;
/** A sample at the corner of its word can grow by sqrt(2) within the bit that its turn needs. */
const HEADROOM = 1.4;

/** The products of a few large two-adder sub-rotations that lie near the unit circle. */
function heads(): readonly Product[] {
  return remember("heads", () => {
    const factors = subRotations(2, HEAD_BITS).filter(({ re, im }) => re < 2 && (re !== 1 || im));
    const found: Product[] = [];
    const extend = (head: Product, first: number): void => {
      if (Math.abs(distance([head.re, head.im]) - 1) < REACH) found.push(head);
      if (head.factors.length === HEAD_FACTORS) return;
      for (let n = first; n < factors.length; n++) extend(times(head, factors[n]), n);
    };
    extend(UNITY, 0);
    return found;
  });
}

/** A head, and the least squared miss that completing it gave. */
interface Lead {
  head: Product;
  miss: number;
}

/** The term t that brings `(re + j im) * (1 + t)` nearest to 1. */
function nextTerm(re: number, im: number): { value: number; imaginary: boolean } {
  const size = re * re + im * im;
  const [real, imaginary] = [re / size - 1, -im / size];
  const larger = Math.abs(real) >= Math.abs(imaginary) ? real : imaginary;
  // The nearest power of two, by Rump's extraction of a double's leading bit.
  const spread = ((larger * 4) / 3) * (2 ** 52 + 1);
  return { value: spread - spread * (1 - 2 ** -53), imaginary: larger !== real };
}

/** `head / target`, turned by quarters to lie near 1. */
function relative(head: Product, target: Complex): Complex {
  const [re, im] = turnQuarters([head.re, head.im], quarterTurnsTo(head, target));
  return [re * target[0] + im * target[1], im * target[0] - re * target[1]];
}

/** Completes every head near `target` greedily; entry n is the best with n sub-rotations in all. */
function leadsFor(target: Complex, most: number, enough: number): Lead[] {
  const leads = range(most + 1).map((): Lead => ({ head: UNITY, miss: Infinity }));
  for (const head of heads()) {
    if (head !== UNITY && squaredMiss(head.re, head.im, target) > REACH * REACH) continue;
    let [re, im] = relative(head, target);
    for (let count = head.factors.length; count <= most; count++) {
      const miss = (re - 1) * (re - 1) + im * im;
      if (miss < leads[count].miss) leads[count] = { head, miss };
      if (miss <= enough) {
        most = count;
        break;
      }
      const { value, imaginary } = nextTerm(re, im);
      const nextRe = re + value * (imaginary ? -im : re);
      im += value * (imaginary ? re : im);
      re = nextRe;
    }
  }
  return leads.slice(0, most + 1);
}

/** By size, so that each stage needs few shifts, except that growth waits for a shrinking factor. */
function ordered(factors: MsrCoefficient["factors"]): MsrCoefficient["factors"] {
  const waiting = factors.toSorted((a, b) => a[1].shift - b[1].shift);
  let gain = 1;
  return factors.map(() => {
    const fits = waiting.findIndex((terms) => gain * distance(termsValue(terms)) <= HEADROOM);
    const [terms] = waiting.splice(Math.max(0, fits), 1);
    gain *= distance(termsValue(terms));
    return terms;
  });
}

function completed(head: Product, target: Complex, count: number): MsrCoefficient {
  let product = head;
  while (product.factors.length < count) {
    const { value, imaginary } = nextTerm(...relative(product, target));
    const terms = [ONE, { ...nearestTerm(value), imaginary }];
    const [re, im] = termsValue(terms);
    product = times(product, { re, im, factors: [terms] });
  }
  return { quarterTurns: quarterTurnsTo(product, target), factors: ordered(product.factors) };
}

/**
 * Coefficients as accurate in rms as a table of `bits` bits, and nowhere more than twice its worst,
 * from as few two-adder sub-rotations as the search finds enough. The first few are tried in all
 * combinations, and each of the rest removes most of the larger error left.
 */
export function sizedCoefficients(
  exponents: readonly number[],
  resolution: number,
  bits: number,
): MsrCoefficient[] {
  const lsbSquared = 4 ** (1 - bits);
  // The rotators of one transform share most of their angles.
  const known = remember(`leads ${bits}`, () => new Map<number, Lead[]>());
  const searches = exponents.map((exponent) => {
    const [cos, sin] = unitVector(exponent, resolution);
    const target: Complex = [cos, -sin];
    // Each term at least halves one part's error, so this many always reach the goal.
    const most = 2 * bits + HEAD_FACTORS;
    const leads = known.get(exponent / resolution) ?? leadsFor(target, most, lsbSquared / 16);
    known.set(exponent / resolution, leads);
    return { target, leads };
  });
  /** How many sub-rotations, up to `limit`, do best. */
  const bestCount = (leads: readonly Lead[], limit: number): number =>
    leads
      .slice(0, limit + 1)
      .reduce((best, { miss }, n) => (miss < leads[best].miss ? n : best), 0);
  const suffices = (limit: number): boolean => {
    const misses = searches.map(({ leads }) => leads[bestCount(leads, limit)].miss);
    const total = misses.reduce((sum, miss) => sum + miss, 0);
    return (
      misses.every((miss) => miss <= 2 * lsbSquared) && total <= (misses.length * lsbSquared) / 6
    );
  };
  const limit = range(2 * bits + HEAD_FACTORS).find(suffices) ?? Infinity;
  return searches.map(({ target, leads }) => {
    const count = bestCount(leads, limit);
    return completed(leads[count].head, target, count);
  });
}
