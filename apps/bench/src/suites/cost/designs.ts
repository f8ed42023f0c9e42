import { range, seededRandom, TARGETS, type Random, type Target } from "@fftsmith/core";
import { parsePlan, stageResolution } from "@fftsmith/fft-plan";
import type { Options } from "@fftsmith/processors";

/**
 * A size; lanes, or radix and butterflies; the input's width; a plan; and the rotator for more than
 * W16. Shifts, twiddle width, order and interface are drawn at random.
 */
type Recipe = readonly [
  size: number,
  shape: number | `${2 | 4}x${number}`,
  width: number,
  plan: string,
  rotator: string,
];

const WITH_DSP: Record<"fitted" | "held", readonly Recipe[]> = {
  fitted: [
    [16, 1, 8, "2,2", "csd"],
    [64, 1, 12, "3,3", "booth"],
    [32, 1, 10, "2,3", "cordic"],
    [256, 1, 10, "4,4", "booth"],
    [32, 1, 16, "2,3", "csd"],
    [256, 1, 18, "2,2,2,2", "multiplier"],
    [512, 1, 24, "3,3,3", "multiplier"],
    [4096, 1, 14, "4,4,2,2", "multiplier"],
    [8, 8, 10, "1,2", "csd"],
    [64, 2, 10, "2,2,2", "multiplier"],
    [16, 4, 12, "2,2", "csd"],
    [1024, 2, 12, "2,2,2,2,2", "multiplier"],
    [64, 8, 8, "3,3", "multiplier"],
    [64, "2x1", 10, "", "booth"],
    [1024, "2x1", 16, "", "multiplier"],
    [256, "2x2", 20, "", "multiplier"],
    [1024, "4x1", 12, "", "multiplier"],
    [512, "4x2", 10, "", "multiplier"],
    [256, "2x1", 13, "", "cordic"],
    [256, 4, 9, "2,2,2,2", "multiplier"],
    [32, 4, 11, "2,3", "multiplier"],
    [128, 2, 15, "3,4", "multiplier"],
    [512, 4, 8, "2,2,2,3", "multiplier"],
    [2048, "2x2", 11, "", "multiplier"],
    [128, "2x2", 15, "", "multiplier"],
    [128, "4x1", 14, "", "multiplier"],
    [512, "2x1", 12, "", "multiplier-4"],
    [256, "4x2", 9, "", "multiplier"],
  ],
  held: [
    [2048, 1, 20, "2,2,2,2,3", "multiplier"],
    [64, 1, 11, "2,4", "booth"],
    [512, 2, 14, "2,2,2,3", "multiplier"],
    [128, 4, 10, "2,2,3", "multiplier"],
    [4096, "2x2", 14, "", "multiplier"],
    [256, "4x1", 16, "", "multiplier"],
    [64, 1, 26, "2,2,2", "multiplier"],
    [256, 2, 11, "2,3,3", "multiplier"],
    [2048, "2x1", 15, "", "multiplier-4"],
  ],
};

/** Without DSP blocks synthesis is slow, so these are smaller. */
const WITHOUT_DSP: typeof WITH_DSP = {
  fitted: [
    [16, 1, 8, "2,2", "csd"],
    [64, 1, 12, "3,3", "booth"],
    [32, 1, 10, "2,3", "cordic"],
    [128, 1, 8, "4,3", "cordic"],
    [256, 1, 9, "4,4", "booth"],
    [32, 1, 14, "2,3", "csd"],
    [8, 1, 20, "2,1", "csd"],
    [64, 1, 8, "2,2,2", "booth"],
    [8, 8, 10, "1,2", "csd"],
    [64, 2, 8, "4,2", "booth"],
    [16, 4, 10, "2,2", "csd"],
    [32, 2, 12, "2,3", "csd"],
    [64, "2x1", 10, "", "booth"],
    [128, "2x1", 15, "", "booth"],
    [64, "4x1", 8, "", "booth"],
    [32, "2x2", 11, "", "cordic"],
  ],
  held: [
    [128, 1, 11, "4,3", "booth"],
    [16, 1, 15, "1,3", "csd"],
    [64, 2, 10, "3,3", "booth"],
    [256, "2x1", 12, "", "booth"],
  ],
};

function draw(
  target: Target,
  [size, shape, inputWidth, plan, kind]: Recipe,
  random: Random,
  turn: number,
): Options {
  const rotator = kind === "booth" && target === "ice40" ? "booth-ram" : kind;
  const common = { size, inputWidth, target, twiddleWidth: inputWidth + random.integer(-2, 1) };
  if (typeof shape === "string") {
    const [radix, butterflies] = shape.split("x").map(Number);
    const outputWidth = inputWidth + random.integer(-1, 3);
    return {
      ...common,
      architecture: "memory",
      radix,
      butterflies,
      doubleBuffer: turn % 2 === 1,
      outputWidth,
      rotator,
    };
  }
  const parsed = parsePlan(plan, Math.log2(size));
  const resolutions = range(parsed.log2Size).map((index) => stageResolution(parsed, index + 1));
  const shifts = resolutions.map((resolution) =>
    resolution > 4 ? random.integer(1, 2) : Number(random.integer(0, 3) === 0),
  );
  const constant = (resolution: number): boolean =>
    resolution === 8 || (resolution === 16 && (kind !== "multiplier" || turn % 2 === 0));
  return {
    ...common,
    architecture: shape === 1 ? "sdf" : shape === size ? "parallel" : "mdc",
    lanes: shape,
    plan,
    stages: `${random.integer(0, 2) === 0 ? "1+" : ""}${shifts.join()}`,
    rotators: resolutions
      .filter((resolution) => resolution > 4)
      .map((resolution) => (constant(resolution) ? "csd" : rotator))
      .join(),
    interface: turn % 2 ? "axis" : "bare",
    order: turn % 3 ? "bit-reversed" : "natural",
  };
}

/** Options of `fft` by name: "xc7 fitted 3" is fitted to, and "xc7 held 3" is kept back to judge the fit. */
export function costDesigns(): Record<string, Options> {
  const entries = TARGETS.flatMap((target) => {
    const sets = target === "xc7" || target === "ecp5" ? WITH_DSP : WITHOUT_DSP;
    return Object.entries(sets).flatMap(([set, recipes], which) =>
      recipes.map((recipe, index) => {
        const random = seededRandom(100 * which + index);
        return [
          `${target} ${set} ${index + 1}`,
          draw(target, recipe, random, index + which),
        ] as const;
      }),
    );
  });
  return Object.fromEntries(entries);
}
