import { UsageError, range } from "@fftsmith/core";
import { csdDigits, type ConstantTerm } from "./digits.js";

/** Constants as sums of shifted copies of the input and of a few multiples of it. */
export interface SharedConstants {
  /** The multiples, each 2^k + 1 or 2^k - 1, and so one adder. */
  readonly factors: readonly number[];
  /** For each constant its terms, largest first. */
  readonly terms: readonly (readonly ConstantTerm[])[];
  readonly adders: number;
}

const CANDIDATES = range(8).flatMap((k) => [2 ** (k + 2) - 1, 2 ** (k + 2) + 1]);
const BEAM = 8;

/** `factor` as `2^bits + sign`. */
export function splitFactor(factor: number): { bits: number; sign: number } {
  const bits = (factor + 1).toString(2).length - 1;
  const sign = factor - 2 ** bits;
  if (Math.abs(sign) === 1 && bits >= 2) return { bits, sign };
  throw new UsageError(`a shared factor must be 3, 5, 7, 9, 15, 17 and so on, got ${factor}`);
}

/** The fewest terms that a beam search finds: each step takes a term next to what is left. */
function decompose(value: number, factors: readonly number[]): readonly ConstantTerm[] {
  const plain = csdDigits(value);
  let beam = [{ rest: value, terms: [] as ConstantTerm[] }];
  for (let count = 1; count < plain.length && factors.length; count++) {
    const next = new Map<number, ConstantTerm[]>();
    for (const { rest, terms } of beam) {
      const sign = rest < 0 ? -1 : 1;
      for (const factor of [1, ...factors]) {
        const below = Math.floor(Math.abs(rest) / factor).toString(2).length - 1;
        for (const shift of [below, below + 1]) {
          const left = rest - sign * factor * 2 ** shift;
          if (!next.has(left)) next.set(left, [...terms, { sign, factor, shift }]);
        }
      }
    }
    const found = next.get(0);
    if (found) return found;
    beam = [...next]
      .map(([rest, terms]) => ({ rest, terms, digits: csdDigits(rest).length }))
      .sort((a, b) => a.digits - b.digits || Math.abs(a.rest) - Math.abs(b.rest))
      .slice(0, BEAM);
  }
  return plain;
}

/** Writes `constants` with the given factors; those that no term needs are left out. */
export function withFactors(
  constants: readonly number[],
  offered: readonly number[],
): SharedConstants {
  offered.forEach(splitFactor);
  const terms = constants.map((constant) => decompose(constant, offered));
  const factors = offered.filter((factor) => terms.flat().some((term) => term.factor === factor));
  const sums = terms.reduce((count, { length }) => count + Math.max(length - 1, 0), 0);
  return { factors, terms, adders: factors.length + sums };
}

/**
 * Finds subexpressions that the constants share, adding the best factor for as long as `cost`
 * falls. The result is the same on every run.
 *
 * @example
 * shareSubexpressions([181]).adders; // 3, from 5 * 32 + 5 * 4 + 1; plain digits take 4
 */
export function shareSubexpressions(
  constants: readonly number[],
  cost: (shared: SharedConstants) => number = ({ adders }) => adders,
): SharedConstants {
  const priced = (factors: readonly number[]): [SharedConstants, number] => {
    const shared = withFactors(constants, factors);
    return [shared, cost(shared)];
  };
  for (let [best, lowest] = priced([]); ;) {
    const { factors } = best;
    const [rival, price] = CANDIDATES.filter((factor) => !factors.includes(factor))
      .map((factor) => priced([...factors, factor]))
      .reduce((a, b) => (b[1] < a[1] ? b : a), [best, lowest]);
    if (price >= lowest) return best;
    [best, lowest] = [rival, price];
  }
}
