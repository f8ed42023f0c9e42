import { UsageError } from "@fftsmith/core";

/** Amounts by name, such as the bits in a design's adders; or what one of each costs. */
export type CostTerms = Readonly<Record<string, number>>;

/** Something that was synthesized. */
export interface CostSample {
  readonly terms: CostTerms;
  readonly cost: number;
  /** The error that counts as 1; by default `cost`, so that the fit weighs relative errors. */
  readonly scale?: number;
}

/** The cost of `terms` at the given weights. */
export function weighTerms(terms: CostTerms, weights: CostTerms): number {
  return Object.entries(terms).reduce((sum, [name, amount]) => sum + amount * weights[name], 0);
}

const SWEEPS = 2000;

/**
 * Non-negative least squares. Each weight is drawn toward its `guess`, after all guesses are scaled
 * to the samples, so that a term which the samples hardly vary keeps a sensible weight. At the
 * default `stiffness`, doubling a weight costs as much as missing one sample by 5 %.
 */
export function fitWeights(
  samples: readonly CostSample[],
  guess: CostTerms,
  stiffness = 0.05 ** 2,
): CostTerms {
  const unknown = samples
    .flatMap(({ terms }) => Object.keys(terms))
    .find((name) => !(guess[name] > 0));
  if (unknown) throw new UsageError(`guess must have a positive weight for ${unknown}`);
  if (samples.length === 0) throw new UsageError("a fit needs at least one sample, got none");
  const dot = (a: number[], b: number[]): number => a.reduce((sum, x, n) => sum + x * b[n], 0);
  const scaled = (amount: (sample: CostSample) => number): number[] =>
    samples.map((sample) => amount(sample) / (sample.scale ?? sample.cost));

  const guessed = scaled(({ terms }) => weighTerms(terms, guess));
  const wanted = scaled(({ cost }) => cost);
  const level = dot(guessed, wanted) / dot(guessed, guessed);
  const residual = wanted.map((cost, n) => cost - level * guessed[n]);
  const columns = Object.keys(guess).map((name) => ({
    name,
    factor: 1,
    values: scaled(({ terms }) => (terms[name] ?? 0) * level * guess[name]),
  }));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of columns) {
      const { factor, values } = column;
      const pull = dot(values, residual) + stiffness * (1 - factor);
      const change = Math.max(-factor, pull / (dot(values, values) + stiffness));
      column.factor += change;
      values.forEach((value, n) => (residual[n] -= change * value));
    }
  }
  return Object.fromEntries(
    columns.map(({ name, factor }) => [name, factor * level * guess[name]]),
  );
}
