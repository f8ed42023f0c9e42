import { checkInteger, seededRandom, type Random } from "@fftsmith/core";

export interface Annealing<State> {
  readonly start: State;
  /** A neighbour; `state` must not be changed. */
  move(state: State, random: Random): State;
  /** Lower is better. A state of infinite energy is never entered. */
  energy(state: State): number;
  readonly steps: number;
  /** In units of energy, at the first step and the last; it falls geometrically between. */
  readonly temperatures: readonly [number, number];
  readonly seed?: number;
}

/** Simulated annealing. It returns the best state seen, and the same seed gives the same one. */
export function anneal<State>(search: Annealing<State>): { state: State; energy: number } {
  const [hot, cold] = search.temperatures;
  const steps = checkInteger("steps", search.steps, 0, 2 ** 31);
  const random = seededRandom(search.seed ?? 1);
  let current = { state: search.start, energy: search.energy(search.start) };
  let best = current;
  for (let step = 0; step < steps; step++) {
    const state = search.move(current.state, random);
    const energy = search.energy(state);
    const temperature = hot * (cold / hot) ** (step / steps);
    if (!(random.fraction() < Math.exp((current.energy - energy) / temperature))) continue;
    current = { state, energy };
    if (energy < best.energy) best = current;
  }
  return best;
}
