import { roundNumber } from "@fftsmith/core";

/** `source * 2^power`, or its negative. */
export interface Term {
  readonly source: string;
  readonly power: number;
  readonly negative: boolean;
}

/** One addend of a sum: for each exponent of the network, a term or nothing. */
export type Row = readonly (Term | undefined)[];

export interface Sum {
  readonly name: string;
  readonly rows: readonly Row[];
}

/**
 * A rotator as shifts and sums. Each sum reads `in_re`, `in_im` and earlier sums; the last two
 * are the real and the imaginary result.
 */
export type Network = readonly Sum[];

/** A value for one exponent: `re * in_re + im * in_im + mean`, give or take `spread` input LSBs. */
export interface Form {
  readonly re: number;
  readonly im: number;
  readonly mean: number;
  readonly spread: number;
}

/**
 * A row in fixed point. Its value is `floor(source * 2^shift)`, complemented if the term is
 * negative, times `2^zeros`. A complement is a negation less one, so a row needs no carry.
 */
export interface FixedRow {
  readonly terms: readonly (FixedTerm | undefined)[];
  readonly zeros: number;
  readonly forms: readonly Form[];
}

export interface FixedTerm {
  /** An index into the network's values: 0 and 1 are the inputs, then come the sums. */
  readonly source: number;
  readonly shift: number;
  readonly negative: boolean;
}

export interface FixedSum {
  readonly name: string;
  /** Bits kept below the input's LSB. */
  readonly fraction: number;
  readonly rows: readonly FixedRow[];
  readonly forms: readonly Form[];
}

const NOTHING: Form = { re: 0, im: 0, mean: 0, spread: 0 };

export function addForms(a: readonly Form[], b: readonly Form[]): Form[] {
  return a.map(({ re, im, mean, spread }, n) => ({
    re: re + b[n].re,
    im: im + b[n].im,
    mean: mean + b[n].mean,
    spread: spread + b[n].spread,
  }));
}

/** The distinct sources and shifts of a row, signs aside: the inputs of its multiplexer. */
export function choicesOf(row: Row): Term[] {
  const terms = row.filter((term) => term !== undefined);
  return [...new Map(terms.map((term) => [`${term.source} ${term.power}`, term])).values()];
}

/** Logic cells that a network takes on 4-input LUTs, roughly, for `width`-bit words. */
export function estimateCells(network: Network, width: number): number {
  let cells = 0;
  for (const { rows } of network) {
    for (const choices of rows.map(choicesOf)) {
      const bits = Math.max(2, width + Math.max(...choices.map((term) => term.power)));
      cells += bits * Math.max(1, choices.length + Number(choices.length > 3));
    }
  }
  return cells;
}

/** Gives each sum the fraction bits that keep it exact, but at most `maxFraction`. */
export function toFixedPoint(network: Network, cases: number, maxFraction: number): FixedSum[] {
  const input = (name: string, form: Partial<Form>): FixedSum => {
    return { name, fraction: 0, rows: [], forms: Array(cases).fill({ ...NOTHING, ...form }) };
  };
  const values = [input("in_re", { re: 1 }), input("in_im", { im: 1 })];
  const indexOf = (term: Term): number => values.findIndex(({ name }) => name === term.source);
  const needed = (term: Term): number => values[indexOf(term)].fraction - term.power;

  for (const sum of network) {
    const used = sum.rows.filter((row) => row.some(Boolean));
    const fraction = Math.min(maxFraction, Math.max(...used.flatMap(choicesOf).map(needed)));
    const rows = used.map((row): FixedRow => {
      const zeros = Math.max(0, fraction - Math.max(...choicesOf(row).map(needed)));
      const lsb = 2 ** (zeros - fraction);
      const terms = row.map(
        (term) =>
          term && {
            source: indexOf(term),
            shift: fraction - zeros - needed(term),
            negative: term.negative,
          },
      );
      const forms = terms.map((term, n): Form => {
        if (!term) return NOTHING;
        const source = values[term.source];
        const { re, im, mean, spread } = source.forms[n];
        const size = 2 ** (term.shift + source.fraction) * lsb;
        const sign = term.negative ? -1 : 1;
        const lost = (Math.max(0, 1 - 2 ** term.shift) / 2) * lsb;
        return {
          re: sign * size * re,
          im: sign * size * im,
          mean: sign * (size * mean - lost) - (term.negative ? lsb : 0),
          spread: size * spread + lost,
        };
      });
      return { terms, zeros, forms };
    });
    const forms = rows.map((row) => row.forms).reduce(addForms);
    values.push({ name: sum.name, fraction, rows, forms });
  }
  return values;
}

/** What a result adds, in its own LSBs, to cancel the mean error of complements and dropped bits. */
export function compensation({ forms, fraction }: FixedSum): number[] {
  // Ties go to even, or the halves that truncated rows leave would add up to a bias.
  return forms.map(({ mean }) => roundNumber(-mean * 2 ** fraction, "even"));
}
