import { verilogModule, type VerilogModule } from "@fftsmith/core";
import butterflyText from "../rtl/fs_split_butterfly.v";
import tagText from "../rtl/fs_split_tag.v";
import twiddleText from "../rtl/fs_split_twiddle.v";

export const butterflyModule: VerilogModule = verilogModule(butterflyText);
export const tagModule: VerilogModule = verilogModule(tagText);
export const twiddleModule: VerilogModule = verilogModule(twiddleText, tagModule);
