import { verilogModule, type VerilogModule } from "@fftsmith/core";
import {
  floatAddModule,
  floatMultiplyModule,
  floatPackModule,
  floatUnpackModule,
  leadingOneModule,
} from "@fftsmith/float";
import { boothRecodeModule, hybridAddModule, sdFoldModule } from "@fftsmith/redundant";
import { delayModule } from "@fftsmith/rtl-lib";
import bsdButterflyText from "../rtl/fs_bsd_butterfly.v";
import dotAddText from "../rtl/fs_bsd_dot_add.v";
import fromIeeeText from "../rtl/fs_bsd_from_ieee.v";
import multiplyText from "../rtl/fs_bsd_multiply.v";
import roundText from "../rtl/fs_bsd_round.v";
import threeAddText from "../rtl/fs_bsd_three_add.v";
import toIeeeText from "../rtl/fs_bsd_to_ieee.v";
import twiddleText from "../rtl/fs_bsd_twiddle.v";
import fromVectorText from "../rtl/fs_float_from_vector.v";
import sumDifferenceText from "../rtl/fs_float_sum_difference.v";
import toVectorText from "../rtl/fs_float_to_vector.v";
import fusedButterflyText from "../rtl/fs_fused_butterfly.v";
import signText from "../rtl/fs_sd_sign.v";
import separateButterflyText from "../rtl/fs_separate_butterfly.v";

const signModule = verilogModule(signText);
const fromIeeeModule = verilogModule(fromIeeeText, floatUnpackModule);
const toIeeeModule = verilogModule(toIeeeText);
const twiddleModule = verilogModule(twiddleText, fromIeeeModule, boothRecodeModule);
const bsdMultiplyModule = verilogModule(multiplyText, hybridAddModule, sdFoldModule);
export const bsdThreeAddModule: VerilogModule = verilogModule(threeAddText, hybridAddModule);
export const bsdRoundModule: VerilogModule = verilogModule(
  roundText,
  leadingOneModule,
  signModule,
  delayModule,
);
export const bsdDotAddModule: VerilogModule = verilogModule(
  dotAddText,
  bsdMultiplyModule,
  bsdThreeAddModule,
  bsdRoundModule,
  delayModule,
);
export const bsdButterflyModule: VerilogModule = verilogModule(bsdButterflyText, bsdDotAddModule);
export const fusedButterflyModule: VerilogModule = verilogModule(
  fusedButterflyText,
  fromIeeeModule,
  twiddleModule,
  bsdButterflyModule,
  toIeeeModule,
  delayModule,
);
export const sumDifferenceModule: VerilogModule = verilogModule(
  sumDifferenceText,
  floatAddModule,
  delayModule,
);
export const separateButterflyModule: VerilogModule = verilogModule(
  separateButterflyText,
  floatMultiplyModule,
  floatAddModule,
  sumDifferenceModule,
);
export const toVectorModule: VerilogModule = verilogModule(toVectorText, floatUnpackModule);
export const fromVectorModule: VerilogModule = verilogModule(fromVectorText, floatPackModule);
