import { verilogModule, type VerilogModule } from "@fftsmith/core";
import boothDotText from "../rtl/fs_booth_dot.v";
import boothRecodeText from "../rtl/fs_booth_recode.v";
import boothRowsText from "../rtl/fs_booth_rows.v";
import carrySave3to2Text from "../rtl/fs_carry_save_3to2.v";
import carrySave4to2Text from "../rtl/fs_carry_save_4to2.v";
import carrySaveRepairText from "../rtl/fs_carry_save_repair.v";
import hybridAddText from "../rtl/fs_hybrid_add.v";
import mmpRowText from "../rtl/fs_mmp_row.v";
import posibitAddText from "../rtl/fs_posibit_add.v";
import ppmRowText from "../rtl/fs_ppm_row.v";
import sdAddText from "../rtl/fs_sd_add.v";
import sdFoldText from "../rtl/fs_sd_fold.v";
import sdFromBinaryText from "../rtl/fs_sd_from_binary.v";
import sdToBinaryText from "../rtl/fs_sd_to_binary.v";
import wallaceTreeText from "../rtl/fs_wallace_tree.v";

export const sdFromBinaryModule: VerilogModule = verilogModule(sdFromBinaryText);
export const sdToBinaryModule: VerilogModule = verilogModule(sdToBinaryText);
export const sdFoldModule: VerilogModule = verilogModule(sdFoldText);
export const sdAddModule: VerilogModule = verilogModule(sdAddText);
export const ppmRowModule: VerilogModule = verilogModule(ppmRowText);
export const mmpRowModule: VerilogModule = verilogModule(mmpRowText);
export const hybridAddModule: VerilogModule = verilogModule(
  hybridAddText,
  ppmRowModule,
  mmpRowModule,
);
export const posibitAddModule: VerilogModule = verilogModule(posibitAddText, sdFoldModule);
export const carrySave3to2Module: VerilogModule = verilogModule(carrySave3to2Text);
export const carrySaveRepairModule: VerilogModule = verilogModule(carrySaveRepairText);
export const carrySave4to2Module: VerilogModule = verilogModule(
  carrySave4to2Text,
  carrySaveRepairModule,
);
export const wallaceTreeModule: VerilogModule = verilogModule(wallaceTreeText);
export const boothRecodeModule: VerilogModule = verilogModule(boothRecodeText);
export const boothRowsModule: VerilogModule = verilogModule(boothRowsText, boothRecodeModule);
export const boothDotModule: VerilogModule = verilogModule(
  boothDotText,
  boothRowsModule,
  wallaceTreeModule,
);
