import {
  checkInteger,
  verilogModule,
  type Hardware,
  type VerilogModule,
  type VerilogParameters,
} from "@fftsmith/core";
import { delayModule } from "@fftsmith/rtl-lib";
import addText from "../rtl/fs_float_add.v";
import multiplyText from "../rtl/fs_float_multiply.v";
import packText from "../rtl/fs_float_pack.v";
import unpackText from "../rtl/fs_float_unpack.v";
import leadingOneText from "../rtl/fs_leading_one.v";
import stickyShiftText from "../rtl/fs_sticky_shift.v";
import { checkFormat, type FloatFormat } from "./format.js";

const stickyShiftModule = verilogModule(stickyShiftText);
export const leadingOneModule: VerilogModule = verilogModule(leadingOneText);
export const floatUnpackModule: VerilogModule = verilogModule(unpackText);
export const floatPackModule: VerilogModule = verilogModule(
  packText,
  leadingOneModule,
  stickyShiftModule,
  delayModule,
);
const ends = [floatUnpackModule, floatPackModule, delayModule];
export const floatAddModule: VerilogModule = verilogModule(addText, stickyShiftModule, ...ends);
export const floatMultiplyModule: VerilogModule = verilogModule(multiplyText, ...ends);

/** The parameters by which every module here is told its format. */
function formatParameters(format: FloatFormat): VerilogParameters {
  const { exponentWidth, fractionWidth, subnormals } = checkFormat(format);
  return {
    EXPONENT_WIDTH: exponentWidth,
    FRACTION_WIDTH: fractionWidth,
    SUBNORMALS: subnormals === "keep",
  };
}

/** The hardware of `addFloats`, with 0 to 4 registers. Ports: `clk, ce, a, b, y`. */
export function floatAdder(format: FloatFormat, latencyCycles = 4): Hardware {
  const LATENCY = checkInteger("latencyCycles", latencyCycles, 0, 4);
  return { module: floatAddModule, parameters: { ...formatParameters(format), LATENCY } };
}

/** The hardware of `multiplyFloats`, with 0 to 3 registers. Ports: `clk, ce, a, b, y`. */
export function floatMultiplier(format: FloatFormat, latencyCycles = 3): Hardware {
  const LATENCY = checkInteger("latencyCycles", latencyCycles, 0, 3);
  return { module: floatMultiplyModule, parameters: { ...formatParameters(format), LATENCY } };
}
