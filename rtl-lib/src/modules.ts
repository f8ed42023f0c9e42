import { verilogModule, type VerilogModule } from "@fftsmith/core";
import delayText from "../rtl/fs_delay.v";
import flagDelayText from "../rtl/fs_flag_delay.v";
import frameCounterText from "../rtl/fs_frame_counter.v";
import ramText from "../rtl/fs_ram.v";
import ramDelayText from "../rtl/fs_ram_delay.v";
import requantizeText from "../rtl/fs_requantize.v";
import roundText from "../rtl/fs_round.v";
import roundWithinText from "../rtl/fs_round_within.v";
import saturateText from "../rtl/fs_saturate.v";
import shiftRoundText from "../rtl/fs_shift_round.v";
import skidBufferText from "../rtl/fs_skid_buffer.v";

export const delayModule: VerilogModule = verilogModule(delayText);
export const flagDelayModule: VerilogModule = verilogModule(flagDelayText);
export const frameCounterModule: VerilogModule = verilogModule(frameCounterText);
export const ramModule: VerilogModule = verilogModule(ramText);
export const ramDelayModule: VerilogModule = verilogModule(ramDelayText, ramModule);
export const roundModule: VerilogModule = verilogModule(roundText);
export const roundWithinModule: VerilogModule = verilogModule(roundWithinText);
export const saturateModule: VerilogModule = verilogModule(saturateText);
export const skidBufferModule: VerilogModule = verilogModule(skidBufferText);
export const shiftRoundModule: VerilogModule = verilogModule(shiftRoundText, roundModule);
export const requantizeModule: VerilogModule = verilogModule(
  requantizeText,
  delayModule,
  roundModule,
  saturateModule,
);
