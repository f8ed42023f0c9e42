import { anneal } from "@fftsmith/analysis";
import type { Options } from "../../entry.js";
import { costOf, type Estimate } from "../cost/tally.js";
import type { Limits, Space } from "./space.js";

/** A design that the search has met. */
export interface Sighting<State = unknown> extends Estimate {
  readonly state: State;
  readonly cost: number;
}

/** Designs are told apart in steps of this SQNR. */
const STEP_DB = 0.05;

/** Anneals in one space, and remembers the cheapest design met at each SQNR. */
export class Survey<State = unknown> {
  /** Measured less predicted SQNR, when last measured. */
  offsetDb = 0;
  readonly #cheapest = new Map<number, Sighting<State>>();

  constructor(
    readonly limits: Limits,
    readonly space: Space<State>,
  ) {}

  /** Looks for the cheapest design that is predicted to reach `sqnrDb`. */
  aim(sqnrDb: number, steps: number, seed = 1): void {
    const { space, limits } = this;
    const goal = sqnrDb - this.offsetDb;
    const energy = (state: State): number => {
      const estimate = space.estimate(state);
      if (!estimate) return Infinity;
      const cost = costOf(limits.target, estimate);
      const [short, excess] = [
        Math.max(0, goal - estimate.sqnrDb),
        Math.max(0, estimate.dsp - limits.maxDsp),
      ];
      const step = Math.floor(Math.min(estimate.sqnrDb, 400) / STEP_DB);
      if (excess === 0 && cost < (this.#cheapest.get(step)?.cost ?? Infinity)) {
        this.#cheapest.set(step, { ...estimate, state, cost });
      }
      // A decibel is worth about 1 % of a design, so falling short never pays.
      return Math.log(cost) + 0.04 * short + (excess && 0.5 + 0.25 * excess);
    };
    anneal({
      start: space.start(goal),
      move: space.move,
      energy,
      steps,
      seed,
      temperatures: [0.015, 0.0005],
    });
  }

  /** Cheapest first. */
  sightings(): Sighting<State>[] {
    return [...this.#cheapest.values()].sort((a, b) => a.cost - b.cost || b.sqnrDb - a.sqnrDb);
  }

  /** Those expected to reach `sqnrDb`, cheapest first; if there are none, the one that comes closest. */
  reaching(sqnrDb: number): Sighting<State>[] {
    const all = this.sightings();
    const enough = all.filter((sighting) => sighting.sqnrDb + this.offsetDb >= sqnrDb);
    return enough.length > 0 ? enough : all.sort((a, b) => b.sqnrDb - a.sqnrDb).slice(0, 1);
  }

  options({ state }: Sighting<State>): Options {
    const { size, inputWidth, target, order, rounding, maxDsp } = this.limits;
    const setting = { size, inputWidth, target, order, interface: this.limits.interface, rounding };
    return { ...setting, ...(maxDsp === 0 && { dsp: false }), ...this.space.options(state) };
  }
}
