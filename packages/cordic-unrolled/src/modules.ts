import { cordicAnglesModule, cordicStepModule, shiftAddModule } from "@fftsmith/cordic-common";
import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { delayModule, flagDelayModule, roundModule } from "@fftsmith/rtl-lib";
import directionsText from "../rtl/fs_cordic_directions.v";
import foldText from "../rtl/fs_cordic_fold.v";
import loopText from "../rtl/fs_cordic_loop.v";
import polarText from "../rtl/fs_cordic_polar.v";
import rotateText from "../rtl/fs_cordic_rotate.v";
import scaleText from "../rtl/fs_cordic_scale.v";
import turnText from "../rtl/fs_cordic_turn.v";
import vectorText from "../rtl/fs_cordic_vector.v";

const fold = verilogModule(foldText, roundModule);
const scale = verilogModule(scaleText, shiftAddModule, delayModule);
const loop = verilogModule(loopText, cordicAnglesModule, shiftAddModule);
const vector = verilogModule(vectorText, cordicAnglesModule, shiftAddModule, delayModule, scale);
const shell = [fold, loop, roundModule, delayModule, flagDelayModule];

export const directionsModule: VerilogModule = verilogModule(
  directionsText,
  cordicAnglesModule,
  delayModule,
);
export const turnModule: VerilogModule = verilogModule(
  turnText,
  cordicStepModule,
  delayModule,
  scale,
);
export const rotateModule: VerilogModule = verilogModule(
  rotateText,
  ...shell,
  directionsModule,
  turnModule,
);
export const polarModule: VerilogModule = verilogModule(polarText, ...shell, vector);
