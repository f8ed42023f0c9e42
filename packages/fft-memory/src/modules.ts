import { verilogModule, type VerilogModule } from "@fftsmith/core";
import blockExponentText from "../rtl/fs_block_exponent.v";
import boostText from "../rtl/fs_boost.v";
import controlText from "../rtl/fs_buffer_control.v";
import layerText from "../rtl/fs_butterfly_layer.v";
import sequencerText from "../rtl/fs_pass_sequencer.v";
import scheduleText from "../rtl/fs_shift_schedule.v";

export const blockExponentModule: VerilogModule = verilogModule(blockExponentText);
export const boostModule: VerilogModule = verilogModule(boostText);
export const controlModule: VerilogModule = verilogModule(controlText);
export const layerModule: VerilogModule = verilogModule(layerText);
export const sequencerModule: VerilogModule = verilogModule(sequencerText);
export const scheduleModule: VerilogModule = verilogModule(scheduleText);
