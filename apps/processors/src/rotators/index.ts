import { checkChoice, type RotatorFactory } from "@fftsmith/core";
import { cordicRotators } from "./cordic.js";
import { redundantRotators } from "./redundant.js";
import { tableRotators } from "./table.js";

const ROTATORS = { ...tableRotators, ...cordicRotators, ...redundantRotators };

/** The rotators that `--rotator` and `design.json` can name. */
export const rotatorNames: readonly string[] = Object.keys(ROTATORS);

/** The factory behind one of `rotatorNames`. */
export function namedRotator(name: string): RotatorFactory {
  return ROTATORS[checkChoice("rotator", name, rotatorNames)]();
}
