import { roundNumber, roundingCode, type RotatorFactory } from "@fftsmith/core";
import { eighthTurnModule } from "../modules.js";
import { roundingError } from "../wiring.js";

const CONSTANT = 181 / 256;

/** `fs_eighth_turn` as a rotator, for exponents 0 and 1 of W8 with no shift. */
export const shiftAddEighth: RotatorFactory = {
  name: "shift-add",
  build(request) {
    const { inputWidth, outputWidth, rounding } = request;
    if (inputWidth > 44) return { refused: `it takes up to 44 bits, got ${inputWidth}` };
    const parameters = {
      IN_WIDTH: inputWidth,
      OUT_WIDTH: outputWidth,
      ROUNDING: roundingCode(rounding),
    };
    return {
      name: "shift-add",
      request,
      hardware: { module: eighthTurnModule, parameters },
      latencyCycles: 2,
      leadCycles: 0,
      gain: 1,
      error: {
        absolute: Math.SQRT2 * roundingError({ shift: 1, rounding }),
        relative: 1 - CONSTANT * Math.SQRT2,
      },
      structure: { adders: 10 },
      rotate(re, im, exponents) {
        for (let n = 0; n < re.length; n++) {
          if (!exponents[n]) continue;
          const sum = re[n] + im[n];
          im[n] = roundNumber((im[n] - re[n]) * CONSTANT, rounding);
          re[n] = roundNumber(sum * CONSTANT, rounding);
        }
      },
    };
  },
};
