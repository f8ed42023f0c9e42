import { UsageError, checkInteger, quote, range } from "@fftsmith/core";
import {
  ErrorModel,
  type FftError,
  type HalvingFft,
  type TwiddleApproximation,
  type TwiddleSite,
} from "./error-model.js";

/** A shift-and-add rotator for one twiddle. */
export interface Candidate extends TwiddleApproximation {
  readonly adders: number;
}

/** A family of shift-and-add rotators, such as MSR-CORDIC's. */
export interface CandidateSearch<C extends Candidate> {
  /** The ways to share an even number of adders between sub-rotations. */
  partitions(adders: number): readonly (readonly number[])[];
  /** The best for W_size^exponent on the datapath of `partition`, with data of `fractionBits`. */
  shared(exponent: number, size: number, partition: readonly number[], fractionBits: number): C;
  /** The best of any partition of `adders`. */
  dedicated(exponent: number, size: number, adders: number, fractionBits: number): C;
  /** What a rotator with no adders does: nothing. */
  readonly identity: C;
}

export interface OptimiserOptions<C extends Candidate> extends Omit<HalvingFft, "fractionBits"> {
  readonly search: CandidateSearch<C>;
  /** By default the fewest that reach the target. */
  readonly fractionBits?: number;
  /** The most adders in any one rotator; 12 by default. */
  readonly maxAdders?: number;
}

/** What an optimiser settles on. */
export interface Allocation<C extends Candidate> {
  readonly fractionBits: number;
  readonly sites: readonly TwiddleSite[];
  /** One for each site. */
  readonly rotators: readonly C[];
  /** In all the rotators together. */
  readonly adders: number;
  readonly error: FftError;
}

const MOST_FRACTION_BITS = 24;

function noiseOf({ approximation, roundOff, scaling }: FftError): number {
  return approximation + roundOff + scaling;
}

function allocation<C extends Candidate>(
  model: ErrorModel,
  fractionBits: number,
  rotators: readonly C[],
): Allocation<C> {
  const adders = rotators.reduce((sum, rotator) => sum + rotator.adders, 0);
  return {
    fractionBits,
    sites: model.sites,
    rotators: [...rotators],
    adders,
    error: model.evaluate(rotators),
  };
}

function maxAddersOf({ maxAdders = 12 }: { maxAdders?: number }): number {
  return checkInteger("maxAdders", maxAdders, 2, 24);
}

/**
 * The first result of `attempt` from the shortest words up. It is given the noise allowed, and gives
 * up with "noisy" if longer words would help, or with "coarse" if only more adders would.
 */
function shortestWords<C extends Candidate, Result extends object>(
  options: OptimiserOptions<C> & { readonly sqnrDb: number },
  attempt: (
    model: ErrorModel,
    fractionBits: number,
    allowed: number,
  ) => Result | "noisy" | "coarse",
): Result {
  const { sqnrDb } = options;
  if (!(sqnrDb > 0 && sqnrDb <= 120)) {
    throw new UsageError(`sqnrDb must be a number above 0 and at most 120, got ${quote(sqnrDb)}`);
  }
  const lengths =
    options.fractionBits === undefined
      ? range(MOST_FRACTION_BITS + 1).slice(5)
      : [options.fractionBits];
  let misses = 0;
  for (const fractionBits of lengths) {
    const model = new ErrorModel({ ...options, fractionBits });
    const allowed = model.signal / 10 ** (sqnrDb / 10);
    const result = model.scaling < allowed ? attempt(model, fractionBits, allowed) : "noisy";
    if (typeof result === "object") return result;
    // Longer words also allow longer shifts, but that helps only once or twice.
    if (result === "coarse" && ++misses === 3) break;
  }
  throw new UsageError(
    `cannot reach ${sqnrDb} dB with ${maxAddersOf(options)} adders a rotator and ` +
      `${options.fractionBits ?? `up to ${MOST_FRACTION_BITS}`} fraction bits; ` +
      "lower the target, or raise maxAdders or fractionBits",
  );
}

/** A rotator for every site, or nothing as soon as their coefficients' errors add up to `hopeless`. */
function sharedRotators<C extends Candidate>(
  model: ErrorModel,
  find: (exponent: number) => C,
  hopeless: number,
): C[] | undefined {
  const table = new Map<number, C>();
  const rotators: C[] = [];
  let error = 0;
  for (const site of model.sites) {
    const rotator = table.get(site.exponent) ?? find(site.exponent);
    table.set(site.exponent, rotator);
    rotators.push(rotator);
    error += model.alone(site, { value: rotator.value, roundOff: 0 });
    if (error > hopeless) return undefined;
  }
  return rotators;
}

/** Sizes one datapath for all twiddles: the fewest adders, and their best partition, that reach `sqnrDb`. */
export function sizeSharedRotator<C extends Candidate>(
  options: OptimiserOptions<C> & { readonly sqnrDb: number },
): Allocation<C> & { readonly partition: readonly number[] } {
  const { size, search } = options;
  return shortestWords(options, (model, fractionBits, allowed) => {
    for (let adders = 2; adders <= maxAddersOf(options); adders += 2) {
      const designs = search.partitions(adders).flatMap((partition) => {
        const find = (exponent: number): C =>
          search.shared(exponent, size, partition, fractionBits);
        // Summing the sites' errors overstates the whole by about half, so this leaves a margin.
        const rotators = sharedRotators(model, find, 3 * allowed);
        return rotators ? { ...allocation(model, fractionBits, rotators), partition } : [];
      });
      if (!designs.length) continue;
      const best = designs.reduce((a, b) => (noiseOf(b.error) < noiseOf(a.error) ? b : a));
      if (noiseOf(best.error) <= allowed) return best;
      if (best.error.roundOff + best.error.scaling >= allowed) return "noisy";
    }
    return "coarse";
  });
}

/** Hands out adders two at a time, each pair to the site where it removes the most error. */
class Allocator<C extends Candidate> {
  readonly rotators: C[];
  readonly #steps: ({ readonly rotator: C; readonly gain: number } | undefined)[];
  readonly #found = new Map<string, C>();

  constructor(
    private readonly options: OptimiserOptions<C>,
    private readonly model: ErrorModel,
    private readonly fractionBits: number,
  ) {
    this.rotators = model.sites.map(() => options.search.identity);
    this.#steps = model.sites.map((_, index) => this.#nextStep(index));
  }

  /** The fewest further adders that help at a site, and the error removed for each. */
  #nextStep(index: number): { rotator: C; gain: number } | undefined {
    const { model, options } = this;
    const [site, now] = [model.sites[index], this.rotators[index]];
    for (
      let adders = now.adders + 2;
      adders <= Math.min(now.adders + 4, maxAddersOf(options));
      adders += 2
    ) {
      const key = `${site.exponent}/${adders}`;
      const rotator =
        this.#found.get(key) ??
        options.search.dedicated(site.exponent, options.size, adders, this.fractionBits);
      this.#found.set(key, rotator);
      const gain = (model.alone(site, now) - model.alone(site, rotator)) / (adders - now.adders);
      if (gain > 0) return { rotator, gain };
    }
    return undefined;
  }

  /** Takes the best step of at most `spare` adders. Returns how many it used, or nothing if none helps. */
  step(spare = Infinity): number | undefined {
    let [best, bestGain] = [-1, 0];
    this.#steps.forEach((step, index) => {
      if (
        step &&
        step.gain > bestGain &&
        step.rotator.adders - this.rotators[index].adders <= spare
      ) {
        [best, bestGain] = [index, step.gain];
      }
    });
    const rotator = this.#steps[best]?.rotator;
    if (!rotator) return undefined;
    const used = rotator.adders - this.rotators[best].adders;
    this.rotators[best] = rotator;
    this.#steps[best] = this.#nextStep(best);
    return used;
  }
}

/**
 * Gives each site a rotator of its own, with as few adders in all as reach `sqnrDb`, or with the
 * least error that a budget of `adders` buys at the given `fractionBits`.
 */
export function allocateAdders<C extends Candidate>(
  options: OptimiserOptions<C> & { readonly sqnrDb?: number; readonly adders?: number },
): Allocation<C> {
  const { sqnrDb, adders } = options;
  if ((sqnrDb === undefined) === (adders === undefined)) {
    throw new UsageError("give either a target, sqnrDb, or a budget, adders");
  }
  if (sqnrDb === undefined) {
    const fractionBits = checkInteger(
      "fractionBits, with a budget,",
      options.fractionBits,
      1,
      MOST_FRACTION_BITS,
    );
    const model = new ErrorModel({ ...options, fractionBits });
    const allocator = new Allocator(options, model, fractionBits);
    let spare = checkInteger("adders", adders, 0, 1e6);
    for (let used; (used = allocator.step(spare)) !== undefined;) spare -= used;
    return allocation(model, fractionBits, allocator.rotators);
  }
  return shortestWords({ ...options, sqnrDb }, (model, fractionBits, allowed) => {
    const allocator = new Allocator(options, model, fractionBits);
    do {
      const error = model.evaluate(allocator.rotators);
      if (noiseOf(error) <= allowed) return allocation(model, fractionBits, allocator.rotators);
      if (error.roundOff + error.scaling >= allowed) return "noisy";
    } while (allocator.step() !== undefined);
    return "coarse";
  });
}
