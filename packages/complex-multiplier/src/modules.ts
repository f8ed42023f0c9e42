import { verilogModule, type VerilogModule } from "@fftsmith/core";
import bypassText from "../rtl/fs_bypass_product.v";
import multiplierText from "../rtl/fs_complex_multiplier.v";
import product3Text from "../rtl/fs_complex_product3.v";
import product4Text from "../rtl/fs_complex_product4.v";
import multiplyAddText from "../rtl/fs_multiply_add.v";
import productRoundText from "../rtl/fs_product_round.v";

const productRoundModule = verilogModule(productRoundText);
const parts = [verilogModule(multiplyAddText), productRoundModule];

/** Enabled clocks through any product module. */
export const PRODUCT_LATENCY = 5;

export const productModules: Readonly<Record<3 | 4, VerilogModule>> = {
  3: verilogModule(product3Text, ...parts),
  4: verilogModule(product4Text, ...parts),
};

export const bypassModule: VerilogModule = verilogModule(bypassText, productRoundModule);

export const multiplierModule: VerilogModule = verilogModule(
  multiplierText,
  productModules[3],
  productModules[4],
);
