import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { ramModule, skidBufferModule } from "@fftsmith/rtl-lib";
import configText from "../rtl/fs_axis_config.v";
import shellText from "../rtl/fs_axis_shell.v";
import frameTagsText from "../rtl/fs_frame_tags.v";
import prefixBufferText from "../rtl/fs_prefix_buffer.v";
import prefixCounterText from "../rtl/fs_prefix_counter.v";
import settingsLatchText from "../rtl/fs_settings_latch.v";

export const shellModule: VerilogModule = verilogModule(shellText, skidBufferModule);
export const configModule: VerilogModule = verilogModule(configText);
export const frameTagsModule: VerilogModule = verilogModule(frameTagsText);
export const prefixBufferModule: VerilogModule = verilogModule(prefixBufferText, ramModule);
export const prefixCounterModule: VerilogModule = verilogModule(prefixCounterText);
export const settingsLatchModule: VerilogModule = verilogModule(settingsLatchText);
