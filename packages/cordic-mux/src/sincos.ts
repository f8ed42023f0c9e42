import { cordicBlock, sinCosParts, type CordicBlock } from "@fftsmith/cordic-common";
import { checkInteger, range, type Row } from "@fftsmith/core";
import { firstQuadrant } from "./model.js";
import { muxPlan, type MuxOptions, type MuxPlan } from "./plan.js";
import { latencyOf, wireTop } from "./top.js";

function modelOf(plan: MuxPlan): (inputs: Row) => Row {
  return ({ in_phase, in_degrees, in_start = plan.start }): Row => {
    if (plan.angles === "degrees") {
      const degrees = checkInteger("in_degrees", Number(in_degrees), 0, 90);
      const { cos, sin, residual } = firstQuadrant(plan, degrees, in_start);
      return { out_cos: cos, out_sin: sin, out_residual: BigInt(residual) };
    }
    const within = Number(BigInt.asUintN(plan.phaseWidth - 2, in_phase));
    const { cos, sin } = firstQuadrant(plan, (within * plan.turn) / 2 ** plan.phaseWidth, in_start);
    const quadrant = Number(BigInt.asUintN(2, in_phase >> BigInt(plan.phaseWidth - 2)));
    const around = [cos, sin, -cos, -sin];
    return { out_cos: around[-quadrant & 3], out_sin: around[(1 - quadrant) & 3] };
  };
}

/** A sine and cosine generator whose first CORDIC stages are multiplexers over constants. */
export function muxSinCos(options: MuxOptions = {}): CordicBlock {
  const plan = muxPlan(options);
  const { outputWidth, stages, muxStages, startPort } = plan;
  const degrees = plan.angles === "degrees";
  const inDegrees = { port: { name: "in_degrees", width: 7, summary: "0 to 90" }, turn: 360 };
  const parts = sinCosParts({
    ...plan,
    model: modelOf(plan),
    angle: degrees ? inDegrees : undefined,
  });
  const start = {
    name: "in_start",
    width: plan.width,
    signed: true,
    summary: `usually ${plan.start}`,
  };
  const residual = {
    name: "out_residual",
    width: plan.zWidth,
    signed: true,
    summary: "degrees left",
  };
  const form = plan.pipelined ? "pipelined" : "combinational";

  return cordicBlock({
    ...parts,
    name: options.name ?? "mux_sincos",
    summary: `${form} ${outputWidth}-bit sine and cosine; ${muxStages} of ${stages} CORDIC stages are multiplexers`,
    form,
    latencyCycles: latencyOf(plan),
    cyclesPerResult: 1,
    structure: {
      steps: stages,
      multiplexers: muxStages ? 2 ** muxStages - 2 : 0,
      adders: 2 * (stages - muxStages),
      angleAdders: stages,
    },
    inputs: startPort ? [...parts.inputs, start] : parts.inputs,
    outputs: degrees ? [...parts.outputs, residual] : parts.outputs,
    stimulus: (rows) =>
      (degrees ? range(91).map((n) => ({ in_degrees: BigInt(n) })) : rows).map((row) =>
        startPort ? { ...row, in_start: plan.start } : row,
      ),
    wire: (top) => wireTop(top, plan),
  });
}
