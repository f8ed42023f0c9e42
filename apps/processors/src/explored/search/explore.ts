import { accuracyMeter, paretoFront } from "@fftsmith/analysis";
import { MAX_SAMPLE_WIDTH, UsageError, type FftBlock } from "@fftsmith/core";
import { buildDesign, type Design } from "../../design/design.js";
import type { Options } from "../../entry.js";
import { costOf, type Estimate } from "../cost/tally.js";
import { resolveGoal, type ExploreRequest, type Goal } from "./request.js";
import { WIDEST_TWIDDLE } from "./space.js";
import type { Sighting, Survey } from "./survey.js";
import { openSurveys, STEPS_A_STAGE } from "./surveys.js";

/** A design that the search found. */
export interface Candidate extends Estimate {
  /** The options of `fft` that build it. */
  readonly options: Options;
  /** Logic, with DSP blocks and memory counted as the logic of the same area. */
  readonly cost: number;
  /** Whether the SQNR comes from the bit-exact model, and logic and DSP blocks from synthesis. */
  readonly measured: boolean;
  readonly synthesized: boolean;
}

export interface Exploration {
  /** The cheapest design that meets the request or, if none does, the one that comes closest. */
  readonly best: Candidate;
  readonly design: Design;
  /** Present if `best` falls short: which limit binds, and a sentence on it. */
  readonly unmet?: { readonly limit: "sqnr" | "rate" | "dsp"; readonly reason: string };
  /** Around the SQNR asked for, designs that nothing found beats on both cost and SQNR; cheapest first. */
  readonly front: readonly Candidate[];
}

interface Finalist {
  readonly survey: Survey;
  readonly sighting: Sighting;
  readonly candidate: Candidate;
  readonly design: Design;
  readonly block: FftBlock;
}

const MOST_MEASUREMENTS = 6;
const SYNTHESIZED_FINALISTS = 4;
/** A prediction that misses by more than this is worth a new search. */
const TRUSTED_DB = 0.4;
const FRONT_AIMS_DB = [-6, -3, 3, 6];
const FRONT_REACH_DB = 9;
const FRONT_SPACING_DB = 1;

function candidateOf(survey: Survey, sighting: Sighting): Candidate {
  const { cost, dsp, outputWidth } = sighting;
  const [logic, memoryBits] = [sighting.logic, sighting.memoryBits].map(Math.round);
  const sqnrDb = sighting.sqnrDb + survey.offsetDb;
  const options = survey.options(sighting);
  return {
    options,
    cost,
    logic,
    dsp,
    memoryBits,
    outputWidth,
    sqnrDb,
    measured: false,
    synthesized: false,
  };
}

/** Undefined for a design so narrow that its real rotators, unlike their specimens, do not fit it. */
function buildSafe(options: Options): Design | undefined {
  try {
    const design = buildDesign("fft", options);
    return (design.block as FftBlock).canOverflow ? undefined : design;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

async function measure(
  goal: Goal,
  survey: Survey,
  sighting: Sighting,
): Promise<Finalist | undefined> {
  const predicted = candidateOf(survey, sighting);
  const design = buildSafe(predicted.options);
  if (!design) return undefined;
  const block = design.block as FftBlock;
  const meter = accuracyMeter(block);
  for await (const frame of goal.frames(block)) meter.add(frame);
  return {
    survey,
    sighting,
    design,
    block,
    candidate: { ...predicted, sqnrDb: meter.result().sqnrDb, measured: true },
  };
}

function shortcoming(goal: Goal, { candidate, block }: Finalist): Exploration["unmet"] {
  if (block.frameCycles > goal.clocksPerFrame) {
    const most = `a design has at most ${goal.lanes} lanes, and so takes ${block.frameCycles} clocks a frame`;
    return { limit: "rate", reason: `the rate binds: ${most}` };
  }
  if (candidate.dsp > goal.maxDsp) {
    return { limit: "dsp", reason: `the DSP limit binds: synthesis used ${candidate.dsp} blocks` };
  }
  if (candidate.sqnrDb >= goal.sqnrDb) return undefined;
  const widths = `twiddles have at most ${WIDEST_TWIDDLE} bits and samples ${MAX_SAMPLE_WIDTH}`;
  return {
    limit: "sqnr",
    reason: `word length binds: ${widths}, which gave ${candidate.sqnrDb.toFixed(1)} dB`,
  };
}

/** Measures a survey's cheapest designs, correcting its predictions, until one really has the SQNR. */
async function confirm(
  goal: Goal,
  survey: Survey,
  tell: (message: string) => void,
): Promise<Finalist[]> {
  const tried = new Map<Sighting, Finalist>();
  const unfit = new Set<Sighting>();
  let bound = Infinity;
  while (tried.size < MOST_MEASUREMENTS) {
    // Each failure asks for a little more, so that a run of near misses ends.
    const wanted = goal.sqnrDb + (bound === Infinity ? 0.02 * tried.size ** 2 : 0);
    const sighting = survey.reaching(wanted).find((each) => !tried.has(each) && !unfit.has(each));
    if (!sighting || sighting.cost >= bound) break;
    const finalist = await measure(goal, survey, sighting);
    if (!finalist) {
      unfit.add(sighting);
      continue;
    }
    const { sqnrDb, options } = finalist.candidate;
    tell(
      `measured ${options.architecture} ${options.plan ?? `radix ${options.radix}`}: ${sqnrDb.toFixed(2)} dB`,
    );
    tried.set(sighting, finalist);
    if (sqnrDb >= goal.sqnrDb) bound = sighting.cost;
    // A design with no error at all says only that the prediction is too low.
    const surprise =
      Math.min(sqnrDb, Math.max(goal.sqnrDb, sighting.sqnrDb) + 40) -
      sighting.sqnrDb -
      survey.offsetDb;
    if (Number.isFinite(surprise)) survey.offsetDb += surprise;
    if (Math.abs(surprise) > TRUSTED_DB)
      survey.aim(goal.sqnrDb, STEPS_A_STAGE * Math.log2(goal.size), tried.size + 1);
  }
  return [...tried.values()];
}

async function synthesized(
  goal: Goal,
  finalist: Finalist,
  request: ExploreRequest,
): Promise<Finalist> {
  const { logic, dsp } = await request.synthesize!(finalist.block);
  const counted = { ...finalist.candidate, logic, dsp, synthesized: true };
  return { ...finalist, candidate: { ...counted, cost: costOf(goal.target, counted) } };
}

/** Those that meet the goal by cost, then the rest by SQNR. */
function ranked(goal: Goal, finalists: readonly Finalist[]): Finalist[] {
  const misses = (finalist: Finalist): number => Number(shortcoming(goal, finalist) !== undefined);
  const noise = ({ candidate }: Finalist): number => -Math.min(candidate.sqnrDb, goal.sqnrDb);
  return finalists.toSorted(
    (a, b) => misses(a) - misses(b) || noise(a) - noise(b) || a.candidate.cost - b.candidate.cost,
  );
}

function frontOf(
  goal: Goal,
  surveys: readonly Survey[],
  finalists: readonly Finalist[],
): Candidate[] {
  const [{ candidate: best, survey, sighting: estimated }] = finalists;
  const centre = Math.min(best.sqnrDb, goal.sqnrDb);
  for (const aim of FRONT_AIMS_DB) survey.aim(centre + aim, STEPS_A_STAGE * Math.log2(goal.size));
  // Synthesis also shows how far off the estimates of the neighbours are.
  const scale = best.synthesized ? best.logic / estimated.logic : 1;
  const predicted = surveys
    .flatMap((each) => each.sightings().map((sighting) => ({ each, sighting })))
    .filter(
      ({ each, sighting }) => Math.abs(sighting.sqnrDb + each.offsetDb - centre) <= FRONT_REACH_DB,
    )
    .filter(({ sighting }) => !finalists.some((finalist) => finalist.sighting === sighting))
    .map(({ each, sighting }) => {
      const corrected = { ...sighting, logic: sighting.logic * scale };
      return candidateOf(each, { ...corrected, cost: costOf(goal.target, corrected) });
    })
    // A prediction does not overrule what was measured.
    .filter(({ sqnrDb, cost }) => cost > best.cost || sqnrDb < centre);
  const inTime = finalists.filter(
    (each) => each === finalists[0] || each.block.frameCycles <= goal.clocksPerFrame,
  );
  const all = [...inTime.map(({ candidate }) => candidate), ...predicted];
  let last = -Infinity;
  return paretoFront(
    all,
    ({ cost }) => cost,
    ({ sqnrDb }) => sqnrDb,
  ).filter((candidate) => {
    const shown =
      candidate === best || candidate.synthesized || candidate.sqnrDb >= last + FRONT_SPACING_DB;
    if (shown) last = candidate.sqnrDb;
    return shown;
  });
}

/**
 * Searches architecture, plan, rotators and word lengths for the cheapest FFT of a given SQNR and
 * rate. No design that it offers can overflow. The same request gives the same answer.
 */
export async function explore(request: ExploreRequest): Promise<Exploration> {
  const goal = await resolveGoal(request);
  const tell = request.onProgress ?? ((): void => undefined);
  const expected = (survey: Survey): number => {
    const [first] = survey.reaching(goal.sqnrDb);
    return first ? first.cost * 2 ** Math.max(0, goal.sqnrDb - first.sqnrDb) : Infinity;
  };
  tell(`searching designs of ${goal.size} points`);
  const surveys = openSurveys(goal, request).sort((a, b) => expected(a) - expected(b));

  const wanted = request.synthesize ? SYNTHESIZED_FINALISTS : 1;
  const confirmed: Survey[] = [];
  let finalists: Finalist[] = [];
  for (const survey of surveys) {
    const last = finalists[wanted - 1];
    const unmet = last && shortcoming(goal, last);
    // Another family is worth measuring if it may be cheaper, or may meet what the best so far cannot.
    if (last && (unmet ? confirmed.length > wanted + 3 : expected(survey) >= last.candidate.cost))
      break;
    confirmed.push(survey);
    finalists = ranked(goal, [
      ...finalists,
      ...ranked(goal, await confirm(goal, survey, tell)).slice(0, 1),
    ]);
  }
  if (finalists.length === 0) {
    throw new UsageError(`no design near ${request.sqnrDb} dB can be built; ask for 20 to 200 dB`);
  }
  if (request.synthesize) {
    const chosen = finalists.slice(0, wanted);
    tell(`synthesizing ${chosen.length} finalists`);
    finalists = ranked(
      goal,
      await Promise.all(chosen.map((each) => synthesized(goal, each, request))),
    );
  }
  const [winner] = finalists;
  const front = frontOf(
    goal,
    confirmed.filter((survey) => survey === winner.survey || !request.synthesize),
    finalists,
  );
  return { best: winner.candidate, design: winner.design, unmet: shortcoming(goal, winner), front };
}
