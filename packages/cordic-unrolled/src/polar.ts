import {
  arithmeticFor,
  cordicBlock,
  guardBitsFor,
  type CordicBlock,
} from "@fftsmith/cordic-common";
import { ceilLog2, cornerMagnitude, type Check, type Row } from "@fftsmith/core";
import { polarModule } from "./modules.js";
import {
  commonParameters,
  connect,
  resolveOptions,
  type CordicOptions,
  type Resolved,
} from "./options.js";
import { correctGain, planCordic, type Plan } from "./plan.js";

interface Format {
  readonly fraction: number;
  readonly width: number;
  readonly drop: number;
}

function formatFor(options: Resolved, plan: Plan): Format {
  const { inputWidth, outputWidth } = options;
  const steps = plan.shifts.length;
  // The longest vector is sqrt(2) of full scale; raw gain makes that 2.33.
  const shift = inputWidth + (options.gain === "unit" ? 1 : 2) - outputWidth;
  const guardBits = options.guardBits ?? guardBitsFor(steps);
  // The narrow y of the last step must still hold the rounding noise of all the others.
  const forPhase = steps - inputWidth - 3 + ceilLog2(2.5 * steps);
  // Small vectors need these for their angle, and the test for (0, 0) needs them too.
  const forSmallVectors = guardBitsFor(steps);
  const fraction = Math.max(guardBits - shift, forPhase, forSmallVectors);
  return { fraction, width: inputWidth + 2 + fraction, drop: fraction + shift };
}

function polarModel(options: Resolved, plan: Plan, format: Format): (inputs: Row) => Row {
  const math = arithmeticFor(format.width);
  const phaseLsb = 2 ** (plan.angleBits - options.phaseWidth);
  return ({ in_x, in_y }) => {
    if (in_x === 0n && in_y === 0n) return { out_magnitude: 0n, out_phase: 0n };
    const side = in_x < 0n ? -1 : 1;
    let x = math.of(side * Number(in_x), format.fraction);
    let y = math.of(side * Number(in_y), format.fraction);
    let z = side < 0 ? 2 ** (plan.angleBits - 1) : 0;
    for (const shift of plan.shifts) {
      const direction = math.isNegative(y) ? 1 : -1;
      const nextX = math.shiftAdd(x, -direction, y, shift, "nearest");
      y = math.shiftAdd(y, direction, x, shift, "nearest");
      x = nextX;
      z -= direction * plan.angles[shift];
    }
    return {
      out_magnitude: BigInt(math.round(correctGain(plan, math, x), format.drop, options.rounding)),
      out_phase: BigInt.asIntN(options.phaseWidth, BigInt(Math.round(z / phaseLsb))),
    };
  };
}

/** A CORDIC that gives the length and angle of `(in_x, in_y)`. The angle of (0, 0) is 0. */
export function cordicPolar(given: CordicOptions = {}): CordicBlock {
  const options = resolveOptions(given);
  const { inputWidth, outputWidth, phaseWidth, form } = options;
  // The angle left over is then 0.64 LSB; the length needs only half as many steps as bits.
  const steps = options.steps ?? Math.max(phaseWidth - 1, Math.ceil(outputWidth / 2) + 4);
  const plan = planCordic({
    firstShift: 0,
    lastShift: steps - 1,
    gain: options.gain,
    gainTolerance: 2 ** -(outputWidth + 2),
    angleBits: phaseWidth + 1,
  });
  const format = formatFor(options, plan);
  const { fraction, width, drop } = format;
  const gain = plan.gain * 2 ** (fraction - drop);
  const model = polarModel(options, plan, format);

  const lsbPerRadian = 2 ** phaseWidth / (2 * Math.PI);
  const magnitudeBound =
    (options.rounding === "truncate" ? 1 : 0.5) +
    (2 * plan.noise) / 2 ** drop +
    cornerMagnitude(inputWidth) * gain * (plan.angleError ** 2 + plan.gainError);
  const phaseBound = 0.5 + plan.angleError * lsbPerRadian;
  const phaseNoise = ((Math.SQRT2 * steps) / 2 ** fraction) * lsbPerRadian;

  const factors = plan.correction.length;
  const xSteps = Math.min(Math.floor(width / 2) + 1, steps);
  const looped = form === "iterative";
  const cycles = looped ? steps + factors : Math.max(steps, xSteps + factors + 1);
  const widths = { IN_WIDTH: inputWidth, FRACTION: fraction, DROP: drop };
  const hardware = {
    module: polarModule,
    parameters: { ...commonParameters(options, plan), ...widths },
  };

  return cordicBlock({
    name: options.name ?? "cordic",
    summary: `${form} ${inputWidth}-bit CORDIC, rectangular to polar`,
    form,
    latencyCycles: form === "combinational" ? 0 : cycles + 2,
    cyclesPerResult: looped ? cycles + 1 : 1,
    structure: {
      steps,
      adders: looped ? 2 : xSteps + steps - 1 + factors,
      angleAdders: looped ? 1 : steps,
    },
    inputs: ["in_x", "in_y"].map((name) => ({ name, width: inputWidth, signed: true })),
    outputs: [
      { name: "out_magnitude", width: outputWidth, signed: true, summary: "never negative" },
      {
        name: "out_phase",
        width: phaseWidth,
        signed: true,
        summary: `2^${phaseWidth} to the turn`,
      },
    ],
    gain,
    facts: {
      Equation: `out_magnitude = gain * |in|; out_phase = angle(in) / (2 pi) * 2^${phaseWidth}, or 0 for (0, 0)`,
      Gain: `${Number(gain.toPrecision(9))}, at every angle`,
      Error:
        `magnitude at most ${magnitudeBound.toFixed(2)} LSB; ` +
        `phase at most ${phaseBound.toFixed(2)} + ${phaseNoise.toPrecision(3)} / |in| LSB`,
      Overflow: "none; the phase wraps from +pi to -pi",
    },
    model,
    errors(inputs): Check[] {
      const [x, y] = [Number(inputs.in_x), Number(inputs.in_y)];
      const { out_magnitude, out_phase } = model(inputs);
      const length = Math.hypot(x, y);
      const turns = (Number(out_phase) - Math.atan2(y, x) * lsbPerRadian) / 2 ** phaseWidth;
      return [
        {
          name: "magnitude error",
          measured: Math.abs(Number(out_magnitude) - gain * length),
          limit: magnitudeBound,
          unit: "LSB",
        },
        {
          name: "phase error",
          measured: Math.abs(turns - Math.round(turns)) * 2 ** phaseWidth,
          limit: phaseBound + (length && phaseNoise / length),
          unit: "LSB",
        },
      ];
    },
    processor: {
      frameLength: 1,
      inputWidth,
      columns: ["magnitude", "phase"],
      start: () => (frame) =>
        Array.from(frame.re, (x, n) =>
          Object.values(model({ in_x: BigInt(x), in_y: BigInt(frame.im[n]) })).map(Number),
        ),
    },
    wire: (top) => connect(top, hardware, form),
  });
}
