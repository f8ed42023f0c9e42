import { verilogModule, type VerilogModule } from "@fftsmith/core";
import anglesText from "../rtl/fs_cordic_angles.v";
import stepText from "../rtl/fs_cordic_step.v";
import shiftAddText from "../rtl/fs_shift_add.v";

export const shiftAddModule: VerilogModule = verilogModule(shiftAddText);
export const cordicStepModule: VerilogModule = verilogModule(stepText, shiftAddModule);
export const cordicAnglesModule: VerilogModule = verilogModule(anglesText);
