import { verilogModule, type VerilogModule } from "@fftsmith/core";
import { crossbarModule, radix16AddressModule } from "@fftsmith/memory-addressing";
import {
  delayModule,
  flagDelayModule,
  ramModule,
  roundModule,
  shiftRoundModule,
} from "@fftsmith/rtl-lib";
import elementText from "../rtl/fs_radix16_element.v";
import engineText from "../rtl/fs_radix16_engine.v";
import fftText from "../rtl/fs_radix16_fft.v";
import rotationText from "../rtl/fs_shared_term_rotation.v";
import multiplierText from "../rtl/fs_w512_multiplier.v";

const rotationModule = verilogModule(rotationText, roundModule);

export const w512MultiplierModule: VerilogModule = verilogModule(multiplierText, rotationModule);
export const radix16ElementModule: VerilogModule = verilogModule(elementText, rotationModule);

const engineModule = verilogModule(
  engineText,
  radix16ElementModule,
  w512MultiplierModule,
  delayModule,
  roundModule,
  shiftRoundModule,
);

export const fftModule: VerilogModule = verilogModule(
  fftText,
  engineModule,
  radix16AddressModule,
  crossbarModule,
  delayModule,
  flagDelayModule,
  ramModule,
);
