import { applyFactors, arithmeticFor, type Cut } from "@fftsmith/cordic-common";
import { checkInteger } from "@fftsmith/core";
import { arcPlan, unitDigits } from "./plan.js";
import { termsFor } from "./schedule.js";

export interface ArcCoreOptions {
  /** False gives the plain scaling-free baseline. */
  readonly recoded?: boolean;
  readonly cut?: Cut;
}

/**
 * The model of the published core alone. It turns integers `(x, y)` anticlockwise by
 * `angle / 2^14` radians, for `angle` from 0 to 6434; give it guard bits by scaling x and y.
 */
export function arcCore(
  options: ArcCoreOptions = {},
): (x: number, y: number, angle: number) => [number, number] {
  const plan = arcPlan("published", options.recoded ?? true);
  const math = arithmeticFor(64);
  return (x, y, angle) => {
    const digits = unitDigits(plan, checkInteger("angle", angle, 0, 6434));
    const factors = plan.units.map((unit, n) => termsFor(unit, digits[n]));
    const turned = applyFactors(
      math,
      math.of(x, 0),
      math.of(y, 0),
      factors,
      options.cut ?? "floor",
    );
    return [Number(turned[0]), Number(turned[1])];
  };
}
