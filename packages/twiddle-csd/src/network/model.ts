import {
  UsageError,
  roundNumber,
  roundShift,
  type Rotator,
  type RotatorRequest,
} from "@fftsmith/core";
import { compensation, type FixedSum } from "./network.js";

interface Step {
  readonly source: number;
  readonly shift: number;
  readonly scale: number;
  /** The row's LSB, with the term's sign. */
  readonly weight: number;
}

/** One sum for one exponent: its terms, and all that is constant. */
interface Program {
  readonly steps: readonly Step[];
  readonly offset: number;
}

function programsFor(values: readonly FixedSum[], cases: number): Program[][] {
  const corrections = values.map((sum, index) =>
    index < values.length - 2 ? undefined : compensation(sum),
  );
  return Array.from({ length: cases }, (_, n) =>
    values.map(({ rows }, index) => {
      const steps = rows.flatMap(({ terms, zeros }): Step[] => {
        if (!terms[n]) return [];
        const { source, shift, negative } = terms[n];
        return [{ source, shift, scale: 2 ** shift, weight: (negative ? -1 : 1) * 2 ** zeros }];
      });
      const complements = steps.reduce((total, { weight }) => total + Math.min(weight, 0), 0);
      return { steps, offset: complements + (corrections[index]?.[n] ?? 0) };
    }),
  );
}

/** The sums as arithmetic, with no adder trees, word widths or clocks. */
export function networkModel(
  request: RotatorRequest,
  values: readonly FixedSum[],
): Rotator["rotate"] {
  const { exponents, inputWidth, shift, rounding } = request;
  const programs = programsFor(values, exponents.length);
  const byExponent = new Map(exponents.map((exponent, n) => [exponent, programs[n]]));
  const programOf = (exponent: number): Program[] => {
    const program = byExponent.get(exponent);
    if (program) return program;
    throw new UsageError(`exponent ${exponent} is not one of those that the rotator was built for`);
  };
  const last = values.length - 1;
  const [dropRe, dropIm] = values.slice(-2).map(({ fraction }) => fraction + shift);

  if (inputWidth + Math.max(...values.map(({ fraction }) => fraction)) > 49) {
    return (re, im, turns) => {
      for (let n = 0; n < re.length; n++) {
        const words = [BigInt(re[n]), BigInt(im[n])];
        for (const { steps, offset } of programOf(turns[n]).slice(2)) {
          let total = BigInt(offset);
          for (const step of steps) {
            total += (words[step.source] << BigInt(step.shift)) * BigInt(step.weight);
          }
          words.push(total);
        }
        re[n] = Number(roundShift(words[last - 1], dropRe, rounding));
        im[n] = Number(roundShift(words[last], dropIm, rounding));
      }
    };
  }
  const words = new Float64Array(values.length);
  const [scaleRe, scaleIm] = [2 ** -dropRe, 2 ** -dropIm];
  return (re, im, turns) => {
    for (let n = 0; n < re.length; n++) {
      const program = programOf(turns[n]);
      words[0] = re[n];
      words[1] = im[n];
      for (let index = 2; index <= last; index++) {
        let total = program[index].offset;
        for (const step of program[index].steps) {
          total += Math.floor(words[step.source] * step.scale) * step.weight;
        }
        words[index] = total;
      }
      re[n] = roundNumber(words[last - 1] * scaleRe, rounding);
      im[n] = roundNumber(words[last] * scaleIm, rounding);
    }
  };
}
