import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { delayModule, ramDelayModule } from "@fftsmith/rtl-lib";
import commutatorText from "../rtl/fs_commutator.v";
import butterflyText from "../rtl/fs_lane_butterfly.v";
import laneDelayText from "../rtl/fs_lane_delay.v";

const laneDelayModule = verilogModule(laneDelayText, delayModule, ramDelayModule);

export const butterflyModule: VerilogModule = verilogModule(butterflyText);
export const commutatorModule: VerilogModule = verilogModule(commutatorText, laneDelayModule);
