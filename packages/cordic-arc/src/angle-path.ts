import { delayed, signedDigits, type CoreWires } from "@fftsmith/cordic-common";
import { ceilLog2, literal, range, slice, verilogModule, type ModuleBuilder } from "@fftsmith/core";
import text from "../rtl/fs_arc_recoder.v";
import type { ArcPlan } from "./plan.js";
import type { Stage } from "./schedule.js";

const recoderModule = verilogModule(text);

function constantTerms(plan: ArcPlan): { sign: number; shift: number }[] {
  return signedDigits(plan.angleConstant * 256, 0);
}

/** Adders that turn steps into radians, the one that rounds included. */
export function angleAdders(plan: ArcPlan): number {
  return constantTerms(plan).length;
}

/** Clocks from the folded angle to the digits of `digitOf`. */
export function anglePathCycles(plan: ArcPlan): number {
  return 1 + ceilLog2(angleAdders(plan) + 1);
}

/** Multiplies the size of the angle by the constant, in a pipelined tree of adders. */
function wireRadians(top: ModuleBuilder, plan: ArcPlan, size: string, sizeWidth: number): string {
  const dropped = sizeWidth + 1;
  const width = dropped + plan.angleBits - 1;
  const wide = top.wire("steps", width, { value: `{${width - sizeWidth}'d0, ${size}}` });
  let row = [
    ...constantTerms(plan).map(({ sign, shift }) => ({ sign, value: `(${wide} << ${-shift})` })),
    { sign: 1, value: literal(2 ** (dropped - 1), width) },
  ];
  for (let level = 1; row.length > 1; level++) {
    const before = row;
    row = range(Math.ceil(before.length / 2)).map((n) => {
      const [a, b] = [before[2 * n], before[2 * n + 1]];
      const next = b ? `${a.value} ${a.sign === b.sign ? "+" : "-"} ${b.value}` : a.value;
      return { sign: a.sign, value: top.reg(`radians${level}_${n}_q`, width, { next }) };
    });
  }
  top.unused(row[0].value);
  return top.wire("radians", plan.angleBits - 1, {
    value: `${row[0].value}[${width - 1}:${dropped}]`,
  });
}

/** Turns what is left after the nearest eighth into radians, and recodes it. */
export function wireAnglePath(top: ModuleBuilder, core: CoreWires, plan: ArcPlan): void {
  const width = core.angleWidth - 1;
  const [rest, sign] = [`${core.angle}[${width - 1}:0]`, `${core.angle}[${width - 1}]`];
  top.comment("What the nearest eighth of a turn leaves, in radians: no table and no accumulator.");
  const size = top.reg("size_q", width, { next: `${sign} ? -${rest} : ${rest}` });
  const radians = wireRadians(top, plan, size, width);
  const negate = delayed(top, "negate", 1, sign, anglePathCycles(plan));
  top.unused(radians);
  if (plan.units[0].source === "bit") return;
  const count = (plan.angleBits - 4) / 2;
  const [coarse, digits] = [top.wire("coarse", 3), top.wire("digits", 3 * count)];
  const recoder = { module: recoderModule, parameters: { DIGITS: count } };
  top.instance(recoder, "recoder", { angle: radians, negate, coarse, digits });
  top.unused(coarse, digits);
}

/** Verilog for a stage's signed digit, its width, and its clock counted from the folded angle's. */
export function digitOf(
  { source, index }: Stage,
  core: CoreWires,
  plan: ArcPlan,
): { value: string; width: number; cycle: number } {
  const cycle = anglePathCycles(plan);
  if (source === "digit") return { value: slice("digits", index, 3), width: 3, cycle };
  if (source !== "eighth") {
    const bit = `${source === "bit" ? "radians" : "coarse"}[${index}]`;
    return { value: `{${bit} & negate, ${bit}}`, width: 2, cycle };
  }
  const { angle, angleWidth } = core;
  if (angleWidth === 1) return { value: `{2{${angle}}}`, width: 2, cycle: 0 };
  const [high, low] = [`${angle}[${angleWidth - 1}]`, `${angle}[${angleWidth - 2}]`];
  return { value: `{${high} & ~${low}, ${high} ^ ${low}}`, width: 2, cycle: 0 };
}
