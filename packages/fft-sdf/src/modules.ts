import { verilogModule, type VerilogModule } from "@fftsmith/core";
import {
  delayModule,
  flagDelayModule,
  ramModule,
  roundModule,
  shiftRoundModule,
} from "@fftsmith/rtl-lib";
import dynamicStageText from "../rtl/fs_sdf_dynamic_stage.v";
import feedbackText from "../rtl/fs_sdf_feedback.v";
import normalizeText from "../rtl/fs_sdf_normalize.v";
import selectStageText from "../rtl/fs_sdf_select_stage.v";
import sizerText from "../rtl/fs_sdf_sizer.v";
import stageText from "../rtl/fs_sdf_stage.v";

const feedback = verilogModule(feedbackText, delayModule, flagDelayModule, ramModule);

export const stageModule: VerilogModule = verilogModule(stageText, feedback);
export const selectStageModule: VerilogModule = verilogModule(
  selectStageText,
  feedback,
  delayModule,
);
export const dynamicStageModule: VerilogModule = verilogModule(
  dynamicStageText,
  feedback,
  shiftRoundModule,
);
export const normalizeModule: VerilogModule = verilogModule(normalizeText, roundModule);
export const sizerModule: VerilogModule = verilogModule(sizerText);
