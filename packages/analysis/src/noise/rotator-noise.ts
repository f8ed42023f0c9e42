import { emptyFrame, range, seededRandom, type Rotator } from "@fftsmith/core";

/** The mean-square error of a rotator over the exponents at which it is not exact. */
export interface RotatorNoise {
  /** Rounding, in output LSBs squared, over both parts: 1/6 for one ideal rounding. */
  readonly absolute: number;
  /** Coefficient, angle and gain error, as a share of the output's power. */
  readonly relative: number;
  /** The mean relative error, real and imaginary. This part adds up in amplitude over stages. */
  readonly drift: readonly [number, number];
  /** Whether quarter turns have no error beyond that of the shift. */
  readonly exactOnAxes: boolean;
}

/**
 * From the rotator's stated bounds, taking each error as uniform within its bound. That is right
 * for a table and one rounding, and pessimistic where a bound adds up many steps, as a CORDIC's does.
 */
export function statedNoise({ error }: Pick<Rotator, "error">): RotatorNoise {
  const [absolute, relative] = [error.absolute ** 2 / 3, error.relative ** 2 / 3];
  return { absolute, relative, drift: [0, 0], exactOnAxes: true };
}

const SAMPLES = 1024;
/** A quiet signal, in output LSBs: enough to stir the rounding, and little else. */
const QUIET = 24;

function trial(rotator: Rotator, exponents: ArrayLike<number>, amplitude: number, count: number) {
  const { resolution, shift } = rotator.request;
  const random = seededRandom(1);
  // The golden ratio spreads the picks evenly over a sequence of any period.
  const turns = range(count).map(
    (n) => exponents[Math.floor(((n * 0.6180339887) % 1) * exponents.length)],
  );
  const draw = (): number => random.integer(-amplitude, amplitude);
  const zeros = emptyFrame(count);
  const [x, y] = [zeros.re.map(draw), zeros.im.map(draw)];
  const [re, im] = [x.slice(), y.slice()];
  rotator.rotate(re, im, turns);
  const scale = rotator.gain / 2 ** shift;
  const sums = { power: 0, noise: 0, along: 0, across: 0, worst: 0 };
  turns.forEach((exponent, n) => {
    const angle = (2 * Math.PI * exponent) / resolution;
    const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
    const [exactRe, exactIm] = [x[n] * cos + y[n] * sin, y[n] * cos - x[n] * sin];
    const [errorRe, errorIm] = [re[n] - exactRe, im[n] - exactIm];
    sums.power += (exactRe ** 2 + exactIm ** 2) / count;
    sums.noise += (errorRe ** 2 + errorIm ** 2) / count;
    sums.along += (errorRe * exactRe + errorIm * exactIm) / count;
    sums.across += (errorIm * exactRe - errorRe * exactIm) / count;
    sums.worst = Math.max(sums.worst, Math.abs(errorRe), Math.abs(errorIm));
  });
  return sums;
}

/**
 * From the rotator's own model on a quiet and a loud signal. `exponents` may repeat, to weigh each
 * as a stage does; by default every exponent of the request counts once.
 */
export function sampledNoise(
  rotator: Rotator,
  exponents: ArrayLike<number> = rotator.request.exponents,
): RotatorNoise {
  const { resolution, inputWidth, inputBound, shift, rounding } = rotator.request;
  const onAxis = (exponent: number): boolean => (4 * exponent) % resolution === 0;
  const largest = Math.floor(Math.min(inputBound / Math.SQRT2, 2 ** (inputWidth - 1) - 1));
  const axes = rotator.request.exponents.filter(onAxis);
  const step = shift <= 0 ? 0 : rounding === "truncate" ? 1 : 0.5;
  const exactOnAxes = axes.length === 0 || trial(rotator, axes, largest, 64).worst <= step + 0.01;
  const inexact = Array.from(exponents).filter((exponent) => !(exactOnAxes && onAxis(exponent)));
  if (inexact.length === 0) return { absolute: 0, relative: 0, drift: [0, 0], exactOnAxes };

  const loud = trial(rotator, inexact, largest, SAMPLES);
  const small = Math.min(Math.ceil(QUIET * 2 ** Math.max(0, shift)), Math.ceil(largest / 4));
  const quiet = trial(rotator, inexact, small, SAMPLES);
  const relative = Math.max(0, (loud.noise - quiet.noise) / (loud.power - quiet.power));
  return {
    absolute: Math.max(0, quiet.noise - relative * quiet.power),
    relative,
    drift: [loud.along / loud.power, loud.across / loud.power],
    exactOnAxes,
  };
}
