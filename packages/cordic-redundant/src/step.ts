import { verilogModule, type VerilogModule } from "@fftsmith/core";
import {
  addDigits,
  foldDigits,
  negateDigits,
  sdAddModule,
  sdFoldModule,
  shiftDigits,
  type SignedDigits,
} from "@fftsmith/redundant";
import text from "../rtl/fs_sd_cordic_step.v";

export const signedDigitStepModule: VerilogModule = verilogModule(text, sdAddModule, sdFoldModule);

/** x and y as signed digits. */
export type DigitVector = readonly [x: SignedDigits, y: SignedDigits];

/** Turns by `atan(2^-shift)`, digit for digit as `fs_sd_cordic_step` does. */
export function signedDigitStep(
  [x, y]: DigitVector,
  shift: number,
  clockwise: boolean,
  width: number,
): DigitVector {
  const [dx, dy] = [shiftDigits(y, shift), shiftDigits(x, shift)];
  return [
    foldDigits(addDigits(x, clockwise ? dx : negateDigits(dx)), width),
    foldDigits(addDigits(y, clockwise ? negateDigits(dy) : dy), width),
  ];
}
