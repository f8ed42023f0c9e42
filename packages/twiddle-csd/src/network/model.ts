import {
  UsageError,
  roundNumber,
  roundShift,
  type Rotator,
  type RotatorRequest,
  type Rounding,
} from "@fftsmith/core";
import { compensation, type FixedSum } from "./network.js";

interface Step {
  readonly source: number;
  readonly shift: number;
  readonly scale: number;
  /** The row's LSB, with the term's sign. */
  readonly weight: number;
}

/** For one exponent: each sum's terms, and all of it that is constant. */
type Program = readonly { readonly steps: readonly Step[]; readonly offset: number }[];

interface Model {
  readonly programs: ReadonlyMap<number, Program>;
  /** Bits that rounding drops from the real and the imaginary result. */
  readonly drops: readonly number[];
  readonly rounding: Rounding;
}

function programsFor(
  sums: readonly FixedSum[],
  exponents: readonly number[],
): Map<number, Program> {
  const corrections = sums.map((sum, index) => (index < sums.length - 2 ? [] : compensation(sum)));
  const programOf = (n: number): Program =>
    sums.map(({ rows }, index) => {
      const steps = rows.flatMap(({ terms, zeros }): Step[] => {
        if (!terms[n]) return [];
        const { source, shift, negative } = terms[n];
        return [{ source, shift, scale: 2 ** shift, weight: (negative ? -1 : 1) * 2 ** zeros }];
      });
      const complements = steps.reduce((total, { weight }) => total + Math.min(weight, 0), 0);
      return { steps, offset: complements + (corrections[index][n] ?? 0) };
    });
  return new Map(exponents.map((exponent, n) => [exponent, programOf(n)]));
}

function refuse(exponent: number): never {
  throw new UsageError(`exponent ${exponent} is not one of those that the rotator was built for`);
}

function rotateWide(
  model: Model,
  re: Float64Array,
  im: Float64Array,
  turns: ArrayLike<number>,
): void {
  for (let n = 0; n < re.length; n++) {
    const words = [BigInt(re[n]), BigInt(im[n])];
    for (const { steps, offset } of model.programs.get(turns[n]) ?? refuse(turns[n])) {
      let total = BigInt(offset);
      for (const { source, shift, weight } of steps) {
        total += (words[source] << BigInt(shift)) * BigInt(weight);
      }
      words.push(total);
    }
    [re[n], im[n]] = words
      .slice(-2)
      .map((word, part) => Number(roundShift(word, model.drops[part], model.rounding)));
  }
}

function rotateNarrow(
  model: Model,
  re: Float64Array,
  im: Float64Array,
  turns: ArrayLike<number>,
): void {
  const [first] = model.programs.values();
  const words = new Float64Array(first.length + 2);
  const [scaleRe, scaleIm] = model.drops.map((drop) => 2 ** -drop);
  for (let n = 0; n < re.length; n++) {
    const program = model.programs.get(turns[n]) ?? refuse(turns[n]);
    words[0] = re[n];
    words[1] = im[n];
    for (let index = 0; index < program.length; index++) {
      const { steps, offset } = program[index];
      let total = offset;
      for (let k = 0; k < steps.length; k++) {
        total += Math.floor(words[steps[k].source] * steps[k].scale) * steps[k].weight;
      }
      words[index + 2] = total;
    }
    re[n] = roundNumber(words[program.length] * scaleRe, model.rounding);
    im[n] = roundNumber(words[program.length + 1] * scaleIm, model.rounding);
  }
}

/** The sums as arithmetic, with no adder trees, word widths or clocks. */
export function networkModel(
  request: RotatorRequest,
  values: readonly FixedSum[],
): Rotator["rotate"] {
  const model: Model = {
    programs: programsFor(values.slice(2), request.exponents),
    drops: values.slice(-2).map(({ fraction }) => fraction + request.shift),
    rounding: request.rounding,
  };
  // Partial sums may be a few times larger than a sample.
  const wide = request.inputWidth + Math.max(...values.map(({ fraction }) => fraction)) > 49;
  return (re, im, turns) => (wide ? rotateWide : rotateNarrow)(model, re, im, turns);
}
