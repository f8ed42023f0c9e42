import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { skidBufferModule } from "@fftsmith/rtl-lib";
import configText from "../rtl/fs_axis_config.v";
import shellText from "../rtl/fs_axis_shell.v";
import frameTagsText from "../rtl/fs_frame_tags.v";

export const shellModule: VerilogModule = verilogModule(shellText, skidBufferModule);
export const configModule: VerilogModule = verilogModule(configText);
export const frameTagsModule: VerilogModule = verilogModule(frameTagsText);
