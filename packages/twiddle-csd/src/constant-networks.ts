import type { Coefficient } from "./coefficients.js";
import type { ConstantTerm } from "./digits.js";
import { choicesOf, type Network, type Row, type Sum, type Term } from "./network/network.js";
import { splitFactor, type SharedConstants } from "./sharing.js";

/** What a constant rotator multiplies by, and how its constants are written. */
export interface Constants {
  readonly coefficients: readonly Coefficient[];
  readonly fractionBits: number;
  /** The magnitudes that `shared.terms` belong to. */
  readonly magnitudes: readonly number[];
  readonly shared: SharedConstants;
}

/** Whether all coefficients are quarter turns or lie on a diagonal, as those of W8 do. */
export function onDiagonals(coefficients: readonly Coefficient[], fractionBits: number): boolean {
  const diagonal = coefficients.filter(({ cos, sin }) => Math.abs(cos) === Math.abs(sin));
  const axis = coefficients.filter(
    ({ cos, sin }) => cos * sin === 0 && Math.abs(cos + sin) === 2 ** fractionBits,
  );
  return (
    new Set(diagonal.map(({ cos }) => Math.abs(cos))).size === 1 &&
    diagonal.length + axis.length === coefficients.length
  );
}

function always({ coefficients }: Constants, term: Term): Row {
  return coefficients.map(() => term);
}

/** `source * factor`, scaled to be near `source`. */
function multiple(constants: Constants, source: string, factor: number): Sum {
  const { bits, sign } = splitFactor(factor);
  const terms = [
    { source, power: 0, negative: false },
    { source, power: -bits, negative: sign < 0 },
  ];
  return { name: `${source}_x${factor}`, rows: terms.map((term) => always(constants, term)) };
}

/** The terms of `source * value / 2^fractionBits`. */
function termsOf(constants: Constants, source: string, value: number): Term[] {
  const terms = constants.shared.terms[constants.magnitudes.indexOf(Math.abs(value))] ?? [];
  return terms.map(({ sign, factor, shift }: ConstantTerm) => ({
    source: factor === 1 ? source : `${source}_x${factor}`,
    power: shift + (factor === 1 ? 0 : splitFactor(factor).bits) - constants.fractionBits,
    negative: sign * value < 0,
  }));
}

/** Deals each exponent's terms into rows, keeping the rows few and their multiplexers small. */
function pack(termsByExponent: readonly (readonly Term[])[]): Row[] {
  const rows: (Term | undefined)[][] = [];
  const longestFirst = [...termsByExponent.entries()].sort((a, b) => b[1].length - a[1].length);
  for (const [n, terms] of longestFirst) {
    const cost = (row: Row, term: Term): number => {
      const choices = choicesOf(row);
      if (choices.some((c) => c.source === term.source && c.power === term.power)) return 0;
      const top = Math.max(...choices.map(({ power }) => power));
      return 8 * choices.length + Math.abs(term.power - top);
    };
    const left = [...terms];
    while (left.length) {
      const places = rows
        .filter((row) => !row[n])
        .flatMap((row) => left.map((term) => ({ row, term, cost: cost(row, term) })));
      if (places.length) {
        const { row, term } = places.reduce((a, b) => (b.cost < a.cost ? b : a));
        row[n] = left.splice(left.indexOf(term), 1)[0];
      } else {
        rows.push(termsByExponent.map((_, index) => (index === n ? left.shift() : undefined)));
      }
    }
  }
  return rows;
}

/** Leaves out the sums that neither result depends on. */
function prune(network: Network): Network {
  const needed = new Set(["re", "im"]);
  for (const { name, rows } of network.toReversed()) {
    if (needed.has(name)) for (const term of rows.flatMap(choicesOf)) needed.add(term.source);
  }
  return network.filter(({ name }) => needed.has(name));
}

/** For W8: average the parts first, so that one constant, sqrt(2), serves each result. */
export function diagonalNetwork(constants: Constants): Network {
  const { coefficients, shared } = constants;
  const turning = coefficients.map(({ cos, sin }) => cos * sin !== 0);
  const part = (name: string, pairOf: (w: Coefficient) => [number, number]): [Sum[], Sum] => {
    const mean = `${name}_mean`;
    // A quarter turn averages a part with itself.
    const halves = [0, 1].map((side) =>
      coefficients.map(pairOf).map((pair): Term => {
        const from = pair[side] ? side : 1 - side;
        return { source: ["in_re", "in_im"][from], power: -1, negative: pair[from] < 0 };
      }),
    );
    const terms = termsOf(constants, mean, constants.magnitudes[0]);
    // If the leading term is the mean plus something, a quarter turn only switches that off.
    const [lead] = terms;
    const bypass = lead.power === 0 && !lead.negative ? lead.source : mean;
    const multiples = shared.factors.map((factor) => {
      const sum = multiple(constants, mean, factor);
      const small = sum.rows[1].map((term, n) => (turning[n] ? term : undefined));
      return sum.name === bypass ? { ...sum, rows: [sum.rows[0], small] } : sum;
    });
    const unturned = [{ source: bypass, power: 0, negative: false }];
    const rows = pack(turning.map((turns) => (turns ? terms : unturned)));
    return [[{ name: mean, rows: halves }, ...multiples], { name, rows }];
  };
  const [beforeRe, re] = part("re", ({ cos, sin }) => [cos, sin]);
  const [beforeIm, im] = part("im", ({ cos, sin }) => [-sin, cos]);
  return [...beforeRe, ...beforeIm, re, im];
}

/**
 * Swaps the parts where the sine outweighs the cosine, so that only first-octant constants are
 * left. Then it picks either among the terms of the constants, or among finished products.
 */
export function octantNetwork(constants: Constants, select: "terms" | "products"): Network {
  const { coefficients, magnitudes, shared } = constants;
  const swaps = coefficients.map(({ cos, sin }) => Math.abs(sin) > Math.abs(cos));
  const [u, v] = swaps.includes(true) ? ["u", "v"] : ["in_re", "in_im"];
  const swapped = (name: string, from: readonly string[]): Sum => ({
    name,
    rows: [swaps.map((swap) => ({ source: from[Number(swap)], power: 0, negative: false }))],
  });
  const sums = [swapped("u", ["in_re", "in_im"]), swapped("v", ["in_im", "in_re"])];
  for (const source of [u, v]) {
    sums.push(...shared.factors.map((factor) => multiple(constants, source, factor)));
    for (const magnitude of magnitudes) {
      const rows = termsOf(constants, source, magnitude).map((term) => always(constants, term));
      sums.push({ name: `${source}_k${magnitude}`, rows });
    }
  }

  const times = (source: string, values: readonly number[]): Row[] =>
    pack(
      values.map((value) => {
        const terms = termsOf(constants, source, value);
        if (select === "terms" || terms.length < 2) return terms;
        return [{ source: `${source}_k${Math.abs(value)}`, power: 0, negative: value < 0 }];
      }),
    );
  const pick = (choose: (w: Coefficient) => [number, number]): number[] =>
    coefficients.map((w, n) => choose(w)[Number(swaps[n])]);
  const re = [
    ...times(
      u,
      pick((w) => [w.cos, w.sin]),
    ),
    ...times(
      v,
      pick((w) => [w.sin, w.cos]),
    ),
  ];
  const im = [
    ...times(
      v,
      pick((w) => [w.cos, -w.sin]),
    ),
    ...times(
      u,
      pick((w) => [-w.sin, w.cos]),
    ),
  ];
  return prune([...sums, { name: "re", rows: re }, { name: "im", rows: im }]);
}
