import {
  CUTS,
  applyFactors,
  delayed,
  factorsValue,
  foldedRotator,
  guardBitsFor,
  noiseBound,
  placeUnit,
  refuseUnfoldable,
  residualAngles,
  selectControl,
  shiftAddLatency,
  shiftAddUnit,
  usefulBits,
  worstMiss,
  type CoreWires,
  type Cut,
  type Terms,
  type VectorWires,
  type WiredCore,
} from "@fftsmith/cordic-common";
import {
  UsageError,
  checkChoice,
  checkInteger,
  type ModuleBuilder,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { angleAdders, anglePathCycles, digitOf, wireAnglePath } from "./angle-path.js";
import { arcPlan, type ArcPlan } from "./plan.js";
import { stageDigits, stagesOf, termsFor, type Stage } from "./schedule.js";

export interface ArcOptions {
  /**
   * "derived", the default, sizes angle and units by the request's `twiddleWidth`. "published"
   * has 14 fraction bits and seven stages, each two adders deep.
   */
  readonly units?: "derived" | "published";
  /** Bits kept below the output's LSB; by default from the number of terms. */
  readonly guardBits?: number;
  /** What becomes of the bits that a shift loses; "nearest" by default. */
  readonly cut?: Cut;
  /**
   * With the published units: angle LSBs in a 1024th of a turn, a multiple of 1/256. 3217/32 by
   * default; the paper has 100. It is applied after folding, which keeps its error small.
   */
  readonly angleConstant?: number;
}

/** The rotator of Zhang, Liu, Chen, Liu and Zhang, with the angle constant corrected. */
export const ZHANG_ARC: ArcOptions = { units: "published", guardBits: 0, cut: "floor" };

/** A stage that some requested angle needs, with the digits that it meets. */
interface ActiveStage extends Stage {
  readonly cases: readonly (readonly [digit: number, terms: Terms])[];
  /** Clocks from the core's input to this stage's. */
  readonly cycle: number;
}

function activeStages(plan: ArcPlan, rows: readonly number[][]): ActiveStage[] {
  let next = 0;
  return stagesOf(plan).flatMap((stage, n) => {
    const digits = [...new Set(rows.map((row) => row[n]))].sort((a, b) => a - b);
    if (digits.every((digit) => digit === 0)) return [];
    const cases = digits.map((digit) => [digit, termsFor(stage, digit)] as const);
    const cycle = next;
    next += shiftAddLatency({ ...stage, choices: cases.map(([, terms]) => terms) });
    return [{ ...stage, cases, cycle }];
  });
}

function wireStages(
  top: ModuleBuilder,
  core: CoreWires,
  plan: ArcPlan,
  stages: readonly ActiveStage[],
  { cut, leadCycles }: { cut: Cut; leadCycles: number },
): WiredCore {
  const { width } = core;
  const units = stages.filter((stage) => stage.source !== "eighth");
  if (units.length) wireAnglePath(top, core, plan);
  top.unused(core.angle);
  let vector: VectorWires = core;
  let [adders, latencyCycles] = [0, 0];
  stages.forEach((stage, n) => {
    const { source, index, registers, cases } = stage;
    const choices = cases.map(([, terms]) => terms);
    const unit = shiftAddUnit({ name: "fs_arc_unit", width, choices, cut, registers });
    const label = `unit${n}`;
    top.comment(
      source === "eighth" ? "An odd eighth of a turn." : `Steered by ${source} ${index}.`,
    );
    let control: string | undefined;
    if (unit.controlWidth) {
      const digit = digitOf(stage, core, plan);
      const wait = leadCycles + stage.cycle - digit.cycle - 1;
      const selector = delayed(top, `${label}_digit`, digit.width, digit.value, wait);
      const next = selectControl(unit, selector, digit.width, cases);
      control = top.reg(`${label}_control_q`, unit.controlWidth, { next });
    }
    vector = placeUnit(top, unit, label, { ...vector, width, control });
    adders += unit.adders;
    latencyCycles += unit.latencyCycles;
  });
  if (units.length) top.unused("negate");
  const structure = {
    adders,
    angleAdders: units.length ? angleAdders(plan) : 0,
    units: units.length,
    unitStages: units.filter((unit) => unit.registers !== "none").length,
  };
  return { x: vector.x, y: vector.y, latencyCycles, structure };
}

function build(request: RotatorRequest, options: ArcOptions, name: string): Rotator {
  const { resolution } = request;
  const { cut = "nearest" } = options;
  const usual = arcPlan(
    options.units === "published" ? "published" : usefulBits(request),
    name === "arc",
  );
  const plan = { ...usual, angleConstant: options.angleConstant ?? usual.angleConstant };
  const all = stagesOf(plan);
  const schedule = (angle: number): Terms[] =>
    stageDigits(plan, angle, resolution).flatMap((digit, n) =>
      digit ? [termsFor(all[n], digit)] : [],
    );

  const angles = residualAngles(request, "nearest");
  const stages = activeStages(
    plan,
    angles.map((angle) => stageDigits(plan, angle, resolution)),
  );
  const busiest = stages.map(({ cases }) =>
    cases.map(([, terms]) => terms.filter(Boolean)).reduce((a, b) => (b.length > a.length ? b : a)),
  );
  const firstUnit = stages.find((stage) => stage.source !== "eighth");
  // The angle path works while the sample makes its eighth of a turn.
  const leadCycles = Math.max(1, firstUnit ? anglePathCycles(plan) + 1 - firstUnit.cycle : 0);

  return foldedRotator(request, {
    name,
    summary: `scaling-free turns picked by the ${name === "arc" ? "recoded" : "binary"} angle.`,
    fold: "nearest",
    guardBits: options.guardBits ?? guardBitsFor(busiest.flat().length - busiest.length),
    peakGain: 1 + 2 ** (3 - plan.angleBits),
    noise: noiseBound(busiest, cut) * (1 + 2 ** (4 - plan.angleBits)),
    relativeError: worstMiss(angles, resolution, (angle) => factorsValue(schedule(angle))),
    leadCycles,
    wire: (top, core) => wireStages(top, core, plan, stages, { cut, leadCycles }),
    schedule,
    turn: (math, x, y, factors) => applyFactors(math, x, y, factors, cut),
  });
}

function factory(name: string, options: ArcOptions): RotatorFactory {
  const units = checkChoice("units", options.units ?? "derived", ["derived", "published"]);
  checkChoice("cut", options.cut ?? "nearest", CUTS);
  checkInteger("guardBits", options.guardBits ?? 0, 0, 16);
  const constant = options.angleConstant;
  if (constant !== undefined) {
    if (units !== "published") throw new UsageError('angleConstant needs units: "published"');
    if (!(constant >= 96 && constant <= 104 && Number.isInteger(constant * 256))) {
      throw new UsageError(
        `angleConstant must be a multiple of 1/256 from 96 to 104, got ${constant}`,
      );
    }
  }
  return { name, build: (request) => refuseUnfoldable(request) ?? build(request, options, name) };
}

/** Rotators made of an adaptive-recoding CORDIC: no angle accumulator, gain correction or table. */
export function arcRotator(options: ArcOptions = {}): RotatorFactory {
  return factory("arc", options);
}

/** The baseline of `arcRotator`: the plain scaling-free CORDIC, with a unit for each angle bit. */
export function scalingFreeRotator(options: ArcOptions = {}): RotatorFactory {
  return factory("scaling-free", options);
}
