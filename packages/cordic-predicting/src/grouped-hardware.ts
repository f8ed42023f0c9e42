import { delayed } from "@fftsmith/cordic-common";
import type { RadiansConverter } from "@fftsmith/cordic-redundant";
import { literal, ModuleBuilder, slice, verilogModule, type VerilogModule } from "@fftsmith/core";
import { boothRowsModule, carrySave4to2Module, wallaceTreeModule } from "@fftsmith/redundant";
import groupText from "../rtl/fs_carry_save_group.v";
import tableText from "../rtl/fs_direction_table.v";
import linearText from "../rtl/fs_linear_rotation.v";
import type { Prescaler } from "./gain.js";
import type { Group, Groups, GroupSchedule } from "./schedule.js";

export const carrySaveGroupModule: VerilogModule = verilogModule(groupText, carrySave4to2Module);
const tableModule = verilogModule(tableText);
export const linearRotationModule: VerilogModule = verilogModule(
  linearText,
  boothRowsModule,
  wallaceTreeModule,
);

const CLOCK = { clk: "clk", ce: "ce" };

export interface GroupedParts {
  readonly width: number;
  readonly angleWidth: number;
  readonly schedule: GroupSchedule;
  readonly groups: Groups;
  readonly radians: RadiansConverter;
  readonly scaler: Prescaler;
  readonly latencyCycles: number;
}

/** Declares `<name>`: what the rotations of `group` take off the angle, in `width` bits. */
function lookUp(
  top: ModuleBuilder,
  name: string,
  group: Group,
  directions: string,
  width: number,
): string {
  const ANGLES = `{${group.angles.map((angle) => literal(angle, width)).join(", ")}}`;
  const parameters = { WIDTH: width, COUNT: group.shifts.length, ANGLES };
  const total = top.wire(name, width);
  top.instance({ module: tableModule, parameters }, `${name}_table`, { directions, total });
  return total;
}

/** The angle path. Declares `directions<n>` for each group in its clock, and returns the last z. */
function wireDirections(top: ModuleBuilder, parts: GroupedParts): { z: string; bits: number } {
  const { table, direct } = parts.groups;
  let z = parts.radians.wire(top, "z0", "angle");
  let bits = parts.schedule.angleFractionBits + 1;
  table.forEach((group, n) => {
    top.comment(`Shifts ${group.shifts.join(", ")}: the top four bits of z are their directions.`);
    const value = `{~${z}[${bits - 1}], ${z}[${bits - 2}:${bits - 4}]}`;
    const directions = top.wire(`directions${n}`, 4, { value });
    bits -= 3;
    const turned = lookUp(top, `turned${n}`, group, directions, bits);
    z = top.reg(`z${n + 1}`, bits, { next: `${z}[${bits - 1}:0] - ${turned}` });
  });
  top.comment("From here an arctangent is its argument, and the bits of z give every direction.");
  const plain = top.wire("z_offset", bits, { value: `{~${z}[${bits - 1}], ${z}[${bits - 2}:0]}` });
  direct.forEach(({ shifts }, n) => {
    const value = `${plain}[${bits - 1}:${bits - shifts.length}]`;
    delayed(top, `directions${table.length + n}`, shifts.length, value, n);
    bits -= shifts.length;
  });
  return { z: plain, bits };
}

/** Turns `x` and `y` by what the rotations left: the low `bits` of `z`, less the arctangents' bend. */
function wireTail(top: ModuleBuilder, parts: GroupedParts, z: string, bits: number): void {
  const { table, direct } = parts.groups;
  top.comment("The tail: two multipliers turn by the angle that is left.");
  const width = bits + 1;
  let t = top.wire("t0", width, { value: `{{2{~${z}[${bits - 1}]}}, ${z}[${bits - 2}:0]}` });
  direct.forEach((group, n) => {
    const directions = `directions${table.length + n}`;
    const bend = group.angles.length
      ? ` - ${lookUp(top, `bend${n}`, group, directions, width)}`
      : "";
    t = top.reg(`t${n + 1}`, width, { next: t + bend });
  });
  top.reg("t_q", width, { next: t });
  const format = {
    WIDTH: parts.width,
    T_WIDTH: width,
    SHIFT: parts.schedule.lastShift - 1,
    DROP: bits,
  };
  for (const [own, other] of ["xy", "yx"]) {
    const parameters = { ...format, NEGATE: own === "x" };
    top.instance({ module: linearRotationModule, parameters }, `tail_${own}`, {
      ...CLOCK,
      own: `${own}_q`,
      other: `${other}_q`,
      t: "t_q",
      y: `out_${own}`,
    });
  }
}

export function groupedModule(parts: GroupedParts): VerilogModule {
  const { width, angleWidth, groups, scaler } = parts;
  const all = [...groups.table, ...groups.direct];
  const top = new ModuleBuilder(
    "fs_grouped_cordic",
    `fs_grouped_cordic: ${groups.shifts.length} carry-save rotations in ${all.length} groups, with predicted directions.

  out_x + j out_y = (in_x + j in_y) * exp(2 pi j angle / ${2 ** (angleWidth + 2)})

Overflow: none while the vector's length and the error fit ${width} bits.
Latency: ${parts.latencyCycles} enabled clocks. No reset; the caller tracks validity.`,
  );
  for (const port of ["clk", "ce"]) top.input(port);
  top.input("angle", angleWidth, { signed: true, summary: "from -45 up to 45 degrees" });
  for (const part of "xy") top.input(`in_${part}`, width, { signed: true });
  for (const part of "xy") top.output(`out_${part}`, width, { signed: true });

  const { z, bits } = wireDirections(top, parts);
  top.comment("The gain of the rotations is taken out first.");
  const [x, y] = ["x", "y"].map((part) => scaler.wire(top, `scaled_${part}`, `in_${part}`));
  top.reg("xy0", 4 * width, { next: `{${y}, ${x}}` });
  all.forEach(({ shifts }, n) => {
    const parameters = { WIDTH: width, FIRST: shifts[0], COUNT: shifts.length };
    top.instance({ module: carrySaveGroupModule, parameters }, `group${n}`, {
      ...CLOCK,
      directions: `directions${n}`,
      in_xy: `xy${n}`,
      out_xy: top.wire(`xy${n + 1}`, 4 * width),
    });
  });
  top.comment("Carries are resolved once.");
  ["x", "y"].forEach((part, n) => {
    const words = [2 * n, 2 * n + 1].map((word) => slice(`xy${all.length}`, word, width));
    top.reg(`${part}_q`, width, { next: words.join(" + ") });
    if (!parts.schedule.tail) top.assign(`out_${part}`, `${part}_q`);
  });
  if (parts.schedule.tail) wireTail(top, parts, z, bits);
  else top.unused(`${z}[${bits - 1}:0]`);
  return top.build();
}
