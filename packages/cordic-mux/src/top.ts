import { delayed, shiftAddModule } from "@fftsmith/cordic-common";
import {
  literal,
  packWords,
  verilogModule,
  type Hardware,
  type ModuleBuilder,
} from "@fftsmith/core";
import { hybridAddModule, mmpRowModule, ppmRowModule, sdFoldModule } from "@fftsmith/redundant";
import { delayModule, flagDelay, roundModule, rounder } from "@fftsmith/rtl-lib";
import coreText from "../rtl/fs_mux_cordic.v";
import addText from "../rtl/fs_mux_cordic_add.v";
import { MUX_ADDERS, type MuxPlan } from "./plan.js";

const rows = [ppmRowModule, mmpRowModule, hybridAddModule, sdFoldModule];
const module = verilogModule(
  coreText,
  verilogModule(addText, shiftAddModule, ...rows),
  delayModule,
  roundModule,
);

function hardwareOf(plan: MuxPlan): Hardware {
  const { width, zWidth, stages, vectors } = plan;
  const ranks = plan.registersAfter.reduce((mask, stage) => mask | (1n << BigInt(stage - 1)), 0n);
  const parameters = {
    WIDTH: width,
    STAGES: stages,
    MUX_STAGES: plan.muxStages,
    Z_WIDTH: zWidth,
    ADDERS: MUX_ADDERS.indexOf(plan.adders),
    REGISTERS: literal(ranks, stages),
    ANGLES: literal(packWords(plan.table, zWidth), stages * zWidth),
    VECTORS: literal(packWords(vectors, width), vectors.length * width),
  };
  return { module, parameters };
}

/** Registers after the core: behind the rounding and behind the unfolding, where they exist. */
function laterRanks(plan: MuxPlan): { rounding: number; unfolding: number } {
  return {
    rounding: Number(plan.pipelined && plan.guardBits > 0),
    unfolding: Number(plan.pipelined && plan.angles === "turns"),
  };
}

export function latencyOf(plan: MuxPlan): number {
  const { rounding, unfolding } = laterRanks(plan);
  return plan.registersAfter.length + rounding + unfolding;
}

function wireUnfolding(top: ModuleBuilder, plan: MuxPlan): void {
  const { phaseWidth, outputWidth } = plan;
  const { unfolding } = laterRanks(plan);
  top.comment("The other quadrants are a swap and negations.");
  delayed(
    top,
    "quadrant",
    2,
    `in_phase[${phaseWidth - 1}:${phaseWidth - 2}]`,
    latencyOf(plan) - unfolding,
  );
  for (const [part, other, negate] of [
    ["cos", "sin", "^quadrant"],
    ["sin", "cos", "quadrant[1]"],
  ]) {
    const flag = top.wire(`negate_${part}`, 1, { value: negate });
    const picked = `(quadrant[0] ? first_${other} : first_${part})`;
    const value = `(${picked} ^ {${outputWidth}{${flag}}}) + {${outputWidth - 1}'d0, ${flag}}`;
    top.assign(`out_${part}`, delayed(top, `unfolded_${part}`, outputWidth, value, unfolding));
  }
}

export function wireTop(top: ModuleBuilder, plan: MuxPlan): void {
  const { width, zWidth, outputWidth, phaseWidth, guardBits, pipelined } = plan;
  const { rounding } = laterRanks(plan);
  const zeros = zWidth > phaseWidth ? `, ${zWidth - phaseWidth}'d0` : "";
  top.instance(hardwareOf(plan), "generator", {
    clk: pipelined ? "clk" : "1'b0",
    ce: pipelined ? "ce" : "1'b0",
    start: plan.startPort ? "in_start" : literal(plan.start, width),
    angle:
      plan.angles === "degrees" ? "in_degrees" : `{1'b0, in_phase[${phaseWidth - 3}:0]${zeros}}`,
    out_cos: top.wire("wide_cos", width),
    out_sin: top.wire("wide_sin", width),
    residual: top.wire("left_over", zWidth),
  });
  for (const part of ["cos", "sin"]) {
    const rounded = top.wire(`rounded_${part}`, outputWidth);
    const round = rounder(width, outputWidth, guardBits, "even");
    top.instance(round, `round_${part}`, { x: `wide_${part}`, y: rounded });
    delayed(top, `first_${part}`, outputWidth, rounded, rounding);
  }
  if (plan.angles === "turns") {
    wireUnfolding(top, plan);
    top.unused("left_over");
  } else {
    for (const part of ["cos", "sin"]) top.assign(`out_${part}`, `first_${part}`);
    top.assign("out_residual", delayed(top, "aligned", zWidth, "left_over", rounding));
  }
  if (!pipelined) return;
  const flags = { clk: "clk", rst: "rst", ce: "ce", x: "in_valid", y: "out_valid" };
  top.instance(flagDelay(latencyOf(plan)), "valid", flags);
}
