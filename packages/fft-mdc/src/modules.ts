import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { delayModule, flagDelayModule, ramDelayModule, ramModule } from "@fftsmith/rtl-lib";
import commutatorText from "../rtl/fs_delay_commutator.v";
import butterflyText from "../rtl/fs_lane_butterfly.v";
import laneDelayText from "../rtl/fs_lane_delay.v";
import gatherText from "../rtl/fs_lane_gather.v";
import scatterText from "../rtl/fs_lane_scatter.v";

const laneDelayModule = verilogModule(laneDelayText, delayModule, ramDelayModule);

export const butterflyModule: VerilogModule = verilogModule(butterflyText);
export const commutatorModule: VerilogModule = verilogModule(commutatorText, laneDelayModule);
export const gatherModule: VerilogModule = verilogModule(gatherText);
export const scatterModule: VerilogModule = verilogModule(scatterText, flagDelayModule, ramModule);
