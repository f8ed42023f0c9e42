import { ONE, conjugate, type Terms } from "@fftsmith/cordic-common";
import { unitDigits, type ArcPlan, type Unit } from "./plan.js";

/** A stage of the whole datapath: one of the two that make an eighth of a turn, or a unit. */
export type Stage = Omit<Unit, "source"> & { readonly source: Unit["source"] | "eighth" };

export function stagesOf(plan: ArcPlan): Stage[] {
  const eighth = (terms: Terms, registers: Stage["registers"]): Stage => ({
    source: "eighth",
    index: 0,
    choices: [[ONE], terms],
    registers: plan.published ? registers : "every",
  });
  // Shrinking first means that 1 + j needs no further bit.
  const diagonal = [ONE, { ...ONE, imaginary: true }];
  return [eighth(plan.halfRoot, "none"), eighth(diagonal, "output"), ...plan.units];
}

/** The terms of a stage for its signed digit. */
export function termsFor(stage: Stage, digit: number): Terms {
  return digit < 0 ? conjugate(stage.choices[-digit]) : stage.choices[digit];
}

/** The digit of each stage, for an angle within 45 degrees of 0 in steps of `resolution`. */
export function stageDigits(plan: ArcPlan, angle: number, resolution: number): number[] {
  const eighths = Math.round((8 * angle) / resolution) + 0;
  const rest = angle - (eighths * resolution) / 8;
  const product = BigInt(Math.abs(rest)) * BigInt(plan.angleConstant * 256) * 8n;
  const radians = Number((product / BigInt(resolution) + 1n) >> 1n);
  const digits = unitDigits(plan, radians);
  return [eighths, eighths, ...digits.map((digit) => (rest < 0 ? 0 - digit : digit))];
}
