import { sampledNoise, type RotatorNoise } from "@fftsmith/analysis";
import { multiplierRotator } from "@fftsmith/complex-multiplier";
import { buildRotator, range, rotatorRequest, type Rotator, type Rounding } from "@fftsmith/core";
import { mdcCore } from "@fftsmith/fft-mdc";
import { stageRotation, type Plan } from "@fftsmith/fft-plan";
import { namedRotator } from "../../rotators/index.js";

/** Rotators that are alike in all that cost and noise depend on. */
export interface Turn {
  readonly resolution: number;
  /** Distinct distances from an axis, other than none. */
  readonly angles: number;
  /** Whether each serves one exponent alone. */
  readonly constant: boolean;
  readonly count: number;
}

/** What follows one stage of a flow graph. */
export interface StageTurns {
  /** 4 for -j alone; 1 after the last stage. */
  readonly resolution: number;
  /** The share of samples that are turned by more than quarter turns. */
  readonly turned: number;
  /** The products of counter bits that its exponent adds up. */
  readonly cells: number;
  /** The finest first. */
  readonly turns: readonly Turn[];
}

function groupTurns(sets: readonly { resolution: number; exponents: readonly number[] }[]): Turn[] {
  const groups = new Map<string, Turn>();
  for (const { resolution, exponents } of sets) {
    const offsets = exponents.map((exponent) => (4 * exponent) % resolution).filter(Boolean);
    const angles = new Set(offsets.map((offset) => Math.min(offset, resolution - offset))).size;
    const constant = exponents.length === 1;
    const key = [resolution, angles, constant].join();
    if (angles > 0)
      groups.set(key, { resolution, angles, constant, count: (groups.get(key)?.count ?? 0) + 1 });
  }
  return [...groups.values()].sort((a, b) => b.angles - a.angles || b.resolution - a.resolution);
}

/** The rotators of `plan`, stage by stage. Which lanes need one is up to the commutator pipeline. */
export function planTurns(plan: Plan, lanes: number): StageTurns[] {
  const rotator = multiplierRotator();
  const laid =
    lanes > 1
      ? mdcCore({ plan, lanes, rotator, twiddleWidth: 8, order: "bit-reversed" })
      : undefined;
  return range(plan.log2Size).map((index) => {
    const rotation = stageRotation(plan, index + 1);
    const sets = laid?.stages[index].rotations.map(({ rotator }) => rotator.request) ?? [rotation];
    const { resolution, cells, nontrivialCount } = rotation;
    return {
      resolution,
      turned: nontrivialCount / plan.size,
      cells: cells.length,
      turns: groupTurns(sets),
    };
  });
}

/** A rotator of one kind, built once to stand for all like it. */
export interface Specimen extends Pick<Rotator, "error" | "structure"> {
  readonly noise: RotatorNoise;
  /** Its table, at the resolution asked for. */
  readonly tableBits: number;
}

/** Finer rotators differ from this one in little but the length of their tables. */
const FINEST_BUILT = 1024;
/** A lane with no more angles than this is not like a rotator for the whole circle. */
const FEW_ANGLES = 4;

/** A resolution, and a sequence of exponents, typical of `turn`. */
function typical({ resolution, angles, constant }: Turn): [number, number[]] {
  if (constant) return resolution === 8 ? [8, [1]] : [64, [5]];
  if (angles <= FEW_ANGLES && angles < resolution / 8) {
    return [64, range(angles).flatMap((n) => [2 * n + 1, 2 * n + 17])];
  }
  const steps = Math.min(resolution, FINEST_BUILT);
  const rows = Math.min(4, steps / 2);
  return [steps, range(steps).map((n) => (n % rows) * Math.floor(n / rows))];
}

const specimens = new Map<string, Specimen>();

export function specimenOf(
  name: string,
  turn: Turn,
  twiddleWidth: number,
  rounding: Rounding,
): Specimen {
  const kind = `${name} ${twiddleWidth} ${rounding} ${turn.constant} ${Math.min(turn.angles, FEW_ANGLES + 1)}`;
  const known = specimens.get(`${kind} ${turn.resolution}`);
  if (known) return known;

  const [resolution, sequence] = typical(turn);
  const builtKey = `${name} ${twiddleWidth} ${rounding} ${resolution}: ${sequence.length} ${sequence[1]}`;
  let built = specimens.get(builtKey);
  if (!built) {
    const exponents = [...new Set(sequence)].sort((a, b) => a - b);
    const format = { inputWidth: twiddleWidth + 3, shift: 1, twiddleWidth, rounding };
    const rotator = buildRotator(
      namedRotator(name),
      rotatorRequest({ resolution, exponents, ...format }),
    );
    const { error, structure } = rotator;
    built = {
      error,
      structure,
      noise: sampledNoise(rotator, sequence),
      tableBits: structure.tableBits ?? 0,
    };
    specimens.set(builtKey, built);
  }
  const longer =
    resolution === FINEST_BUILT && name !== "cordic" ? turn.resolution / resolution : 1;
  const specimen = { ...built, tableBits: built.tableBits * longer };
  specimens.set(`${kind} ${turn.resolution}`, specimen);
  return specimen;
}
