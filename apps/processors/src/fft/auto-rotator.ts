import { UsageError, type RotatorFactory, type RotatorRequest } from "@fftsmith/core";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import type { Choices } from "../entry.js";
import { namedRotator } from "../rotators/index.js";
import { autoRotatorName, type RotatorGoal } from "../rotators/table.js";

/** A factory that picks a rotator for each request, and the names that it has picked so far. */
export interface AutoRotator {
  readonly factory: RotatorFactory;
  readonly picked: Readonly<Record<string, string>>;
}

/** Tells a design's rotators apart. Lanes of one stage differ in their exponents. */
function keyOf({ stage, resolution, exponents }: RotatorRequest): string {
  const sum = exponents.reduce((total, exponent) => total + exponent, 0);
  const where = stage === undefined ? "" : `stage ${stage}: `;
  return `${where}W${resolution}, ${exponents.length} exponents, sum ${sum}`;
}

/** Picks as `choices.rotators` records or, without that, whatever is smallest on the fabric. */
export function autoRotator(goal: RotatorGoal, choices?: Choices): AutoRotator {
  const stored = choices?.rotators as Readonly<Record<string, string>> | undefined;
  const picked: Record<string, string> = {};
  const factory = withQuarterTurns({
    name: "auto",
    build(request) {
      const key = keyOf(request);
      const name = picked[key] ?? (stored ? stored[key] : autoRotatorName(request, goal));
      if (name === undefined) throw new UsageError(`choices.rotators has no entry "${key}"`);
      picked[key] = name;
      return namedRotator(name).build(request);
    },
  });
  return { factory, picked };
}
