import {
  arithmeticFor,
  cordicBlock,
  cordicGain,
  foldExponent,
  guardBitsFor,
  rotationParts,
  sinCosParts,
  type CordicBlock,
  type CordicBlockParts,
} from "@fftsmith/cordic-common";
import {
  UsageError,
  checkInteger,
  cornerMagnitude,
  literal,
  range,
  type Hardware,
  type Row,
} from "@fftsmith/core";
import { rotateModule } from "./modules.js";
import {
  commonParameters,
  connect,
  resolveOptions,
  type CordicOptions,
  type Resolved,
} from "./options.js";
import { directionsFor, planCordic, turnVector, type Plan } from "./plan.js";

/** Where the binary point stands: fraction bits added at the input, and bits dropped at the end. */
interface Format {
  readonly inputWidth: number;
  readonly fraction: number;
  readonly width: number;
  readonly drop: number;
}

interface Rotation {
  readonly hardware: Hardware;
  readonly parts: Pick<
    CordicBlockParts,
    "form" | "latencyCycles" | "cyclesPerResult" | "structure"
  >;
  /** On the distance in the plane, in output LSBs, for an output of this length. */
  errorBound(length: number): number;
  turn(x: number, y: number, phase: bigint): [bigint, bigint];
}

function rotation(options: Resolved, plan: Plan, format: Format): Rotation {
  const { phaseWidth, form, rounding } = options;
  const { inputWidth, fraction, width, drop } = format;
  const math = arithmeticFor(width);
  const steps = plan.shifts.length;
  const stages = steps + plan.correction.length;
  const widths = { IN_WIDTH: inputWidth, FRACTION: fraction, WIDTH: width, DROP: drop };
  // Phase bits finer than the angle path are cut off.
  const cutPhase = phaseWidth > plan.angleBits ? (2 * Math.PI) / 2 ** plan.angleBits : 0;
  const looped = form === "iterative";
  return {
    hardware: {
      module: rotateModule,
      parameters: { ...commonParameters(options, plan), ...widths },
    },
    parts: {
      form,
      latencyCycles: form === "combinational" ? 0 : stages + 2,
      cyclesPerResult: looped ? stages + 1 : 1,
      structure: { steps, adders: looped ? 2 : 2 * stages, angleAdders: looped ? 1 : steps - 1 },
    },
    errorBound: (length) =>
      (rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2) +
      plan.noise / 2 ** drop +
      length * (plan.angleError + cutPhase + 2 * plan.gainError),
    turn(x, y, phase) {
      const unsigned = Number(BigInt.asUintN(phaseWidth, phase));
      const { quarters, angle } = foldExponent(unsigned, 2 ** phaseWidth, "nearest");
      for (let n = 0; n < quarters; n++) [x, y] = [-y, x];
      const directions = directionsFor(
        plan,
        Math.floor(angle * 2 ** (plan.angleBits - phaseWidth)),
      );
      const turned = turnVector(plan, math, math.of(x, fraction), math.of(y, fraction), directions);
      const [outX, outY] = turned.map((part) => BigInt(math.round(part, drop, rounding)));
      return [outX, outY];
    },
  };
}

/** Refuses guard bits so few that rounding noise could carry a full-scale vector past the word. */
function checkHeadroom(plan: Plan, peak: number, width: number, drop: number): void {
  if (peak + plan.noise + 2 ** (drop - 1) < 2 ** (width - 1)) return;
  throw new UsageError(
    `guardBits ${drop} leaves no room for the rounding noise of ${plan.shifts.length} steps; ` +
      "give more guard bits or fewer steps",
  );
}

/** A CORDIC that turns `(in_x, in_y)` anticlockwise by `in_phase`, over the whole circle. */
export function cordicRotate(given: CordicOptions = {}): CordicBlock {
  const options = resolveOptions(given);
  const { inputWidth, outputWidth, phaseWidth } = options;
  // The angle left over then moves the longest vector by about a fifth of an LSB. The iterative
  // form settles for twice that, since a step costs it a clock and widens its shifters.
  const lastShift = options.steps ?? outputWidth + (options.form === "iterative" ? 0 : 1);
  const plan = planCordic({
    firstShift: 1,
    lastShift,
    gain: options.gain,
    gainTolerance: 2 ** -(outputWidth + 1),
  });
  const shift = inputWidth + 1 - outputWidth;
  const guardBits = options.guardBits ?? guardBitsFor(lastShift + plan.correction.length);
  const fraction = Math.max(0, guardBits - shift);
  const format = { inputWidth, fraction, width: inputWidth + 1 + fraction, drop: fraction + shift };
  const corner = cornerMagnitude(inputWidth);
  checkHeadroom(plan, corner * plan.growth * 2 ** fraction, format.width, format.drop);
  const core = rotation(options, plan, format);
  const gain = plan.gain / 2 ** shift;

  return cordicBlock({
    name: options.name ?? "cordic",
    summary: `${options.form} ${inputWidth}-bit CORDIC rotator`,
    ...core.parts,
    ...rotationParts({
      inputWidth,
      outputWidth,
      phaseWidth,
      gain,
      errorBound: core.errorBound(corner * gain),
      model({ in_x, in_y, in_phase }) {
        const [out_x, out_y] = core.turn(Number(in_x), Number(in_y), in_phase);
        return { out_x, out_y };
      },
    }),
    wire: (top) => connect(top, core.hardware, options.form),
  });
}

/** The options of `cordicSinCos`. `outputWidth` is 16 by default. */
export type SinCosOptions = Omit<CordicOptions, "inputWidth" | "gain" | "rounding">;

/** A CORDIC that gives the cosine and sine of `in_phase`, with amplitude `2^(outputWidth-1) - 1`. */
export function cordicSinCos(given: SinCosOptions = {}): CordicBlock {
  const outputWidth = checkInteger("outputWidth", given.outputWidth ?? 16, 4, 36);
  const options = resolveOptions({
    ...given,
    inputWidth: outputWidth,
    gain: "raw",
    rounding: "even",
  });
  const { phaseWidth } = options;
  const lastShift = options.steps ?? outputWidth + 1;
  const plan = planCordic({ firstShift: 1, lastShift, gain: "raw", gainTolerance: 0 });
  const amplitude = 2 ** (outputWidth - 1) - 1;
  // With the noise under half an LSB, a peak can never round past the amplitude and wrap.
  const leastGuard = range(12).find((bits) => plan.noise + 1 < 2 ** (bits - 1)) ?? 12;
  const drop = checkInteger("guardBits", options.guardBits ?? leastGuard, leastGuard, 12);
  const width = outputWidth + drop;
  // Starting short by the gain makes the correction free.
  const start = Math.round((amplitude * 2 ** drop) / cordicGain(plan.shifts));
  const core = rotation(options, plan, { inputWidth: width, fraction: 0, width, drop });
  const errorBound = core.errorBound(amplitude) + 2 ** -drop;
  const model = ({ in_phase }: Row): Row => {
    const [out_cos, out_sin] = core.turn(start, 0, in_phase);
    return { out_cos, out_sin };
  };

  return cordicBlock({
    name: options.name ?? "cordic",
    summary: `${options.form} ${outputWidth}-bit CORDIC sine and cosine`,
    ...core.parts,
    ...sinCosParts({ outputWidth, phaseWidth, amplitude, errorBound, model }),
    wire: (top) =>
      connect(top, core.hardware, options.form, {
        in_x: literal(start, width),
        in_y: literal(0, width),
        out_x: "out_cos",
        out_y: "out_sin",
      }),
  });
}
