import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { ramModule } from "@fftsmith/rtl-lib";
import bankMapText from "../../rtl/fs_bank_map.v";
import banksText from "../../rtl/fs_banks.v";
import commutatorText from "../../rtl/fs_commutator.v";
import crossbarText from "../../rtl/fs_crossbar.v";
import frameAddressText from "../../rtl/fs_frame_address.v";
import groupAddressText from "../../rtl/fs_group_address.v";
import pairAddressText from "../../rtl/fs_pair_address.v";
import radix16AddressText from "../../rtl/fs_radix16_address.v";
import radix16MapText from "../../rtl/fs_radix16_bank_map.v";
import singlePortRamText from "../../rtl/fs_single_port_ram.v";
import swappedMapText from "../../rtl/fs_swapped_bank_map.v";

export const bankMapModule: VerilogModule = verilogModule(bankMapText);
export const swappedBankMapModule: VerilogModule = verilogModule(swappedMapText, bankMapModule);
export const groupAddressModule: VerilogModule = verilogModule(groupAddressText);
export const pairAddressModule: VerilogModule = verilogModule(pairAddressText);
export const frameAddressModule: VerilogModule = verilogModule(frameAddressText);
export const commutatorModule: VerilogModule = verilogModule(commutatorText);
export const crossbarModule: VerilogModule = verilogModule(crossbarText);
export const banksModule: VerilogModule = verilogModule(
  banksText,
  ramModule,
  verilogModule(singlePortRamText),
);
export const radix16BankMapModule: VerilogModule = verilogModule(radix16MapText);
export const radix16AddressModule: VerilogModule = verilogModule(
  radix16AddressText,
  radix16BankMapModule,
  crossbarModule,
);
