import {
  ONE,
  conjugate,
  delayed,
  placeUnit,
  shiftAddUnit,
  type CoreWires,
  type Cut,
  type ShiftAddUnit,
  type Terms,
  type VectorWires,
  type WiredCore,
} from "@fftsmith/cordic-common";
import { literal, range, type ModuleBuilder } from "@fftsmith/core";
import { romModule, type RomField } from "@fftsmith/twiddle-rom";

/** How one angle is made: quarter turns for the fold, then sub-rotations of `x + jy`. */
export interface Steps {
  readonly quarters: number;
  readonly factors: readonly Terms[];
}

/** The same angle the other way. */
export function mirrored({ quarters, factors }: Steps): Steps {
  return { quarters: -quarters & 3, factors: factors.map(conjugate) };
}

export interface Datapath {
  /** By the size of the angle. If `bothWays`, negative angles take the mirror image. */
  readonly table: ReadonlyMap<number, Steps>;
  readonly bothWays: boolean;
  readonly cut: Cut;
}

/** The size of the angle, the table, and then the fold's quarter turns need a clock each. */
export function leadOf({ table, bothWays }: Datapath): number {
  return table.size === 1 && !bothWays ? 1 : 4;
}

function unitsOf(path: Datapath, width: number): ShiftAddUnit[] {
  const stored = [...path.table.values()];
  const all = path.bothWays ? [...stored, ...stored.map(mirrored)] : stored;
  const count = all.reduce((most, { factors }) => Math.max(most, factors.length), 0);
  return range(count).map((n) =>
    shiftAddUnit({
      name: "fs_msr_stage",
      width,
      choices: all.map(({ factors }) => factors[n] ?? [ONE]),
      cut: path.cut,
      registers: "output",
    }),
  );
}

/** Instantiates the table. Its fields, and `negative`, come two clocks after the angle. */
function wireTable(
  top: ModuleBuilder,
  core: CoreWires,
  path: Datapath,
  columns: readonly (RomField & { value(steps: Steps): number | bigint })[],
): void {
  const { angle, angleWidth } = core;
  const sign = angleWidth > 1 ? `${angle}[${angleWidth - 1}]` : angle;
  const address = top.reg("size_q", angleWidth, { next: `${sign} ? -${angle} : ${angle}` });
  if (path.bothWays) top.unused(delayed(top, "negative", 1, sign, 2));
  const words = [...path.table].map(
    ([size, steps]) => [size, columns.map((column) => column.value(steps))] as const,
  );
  const module = romModule({
    name: "fs_msr_table",
    summary: "for each size of angle, the shifts, parts and signs of every sub-rotation.",
    addressWidth: angleWidth,
    fields: columns,
    words: new Map(words),
  });
  const fields = Object.fromEntries(
    columns.map(({ name, width }) => [name, top.wire(name, width)]),
  );
  top.instance({ module }, "parameters", { clk: "clk", ce: "ce", address, ...fields });
}

/** One datapath for all angles. What never changes is wired, so a lone angle needs no table. */
export function wireDatapath(top: ModuleBuilder, core: CoreWires, path: Datapath): WiredCore {
  const { width } = core;
  const units = unitsOf(path, width);
  const turns = new Set([...path.table.values()].map((steps) => steps.quarters));
  const columns = [
    ...units.map((unit, n) => ({
      name: `stage${n}_word`,
      width: unit.controlWidth,
      value: ({ factors }: Steps) => unit.control(factors[n] ?? [ONE]),
    })),
    { name: "turns", width: turns.size > 1 ? 2 : 0, value: (steps: Steps) => steps.quarters },
  ].filter((column) => column.width > 0);
  if (columns.length) wireTable(top, core, path, columns);
  else top.unused(core.angle);

  let vector: VectorWires = core;
  let latencyCycles = 0;
  units.forEach((unit, n) => {
    const [label, word] = [`stage${n}`, `stage${n}_word`];
    top.comment(`Sub-rotation ${n}.`);
    const oriented = path.bothWays ? `negative ? ${unit.conjugateControl(word)} : ${word}` : word;
    const control = unit.controlWidth
      ? delayed(top, `${label}_control`, unit.controlWidth, oriented, 2 + latencyCycles)
      : undefined;
    vector = placeUnit(top, unit, label, { ...vector, width, control });
    latencyCycles += unit.latencyCycles;
  });

  const stored = turns.size > 1 ? "turns" : literal([...turns][0], 2);
  const signed = path.bothWays && columns.length ? `(negative ? -${stored} : ${stored})` : stored;
  const tableWords = columns.length ? path.table.size : 0;
  return {
    x: vector.x,
    y: vector.y,
    latencyCycles,
    quarters: turns.size === 1 && turns.has(0) ? undefined : signed,
    structure: {
      adders: units.reduce((sum, unit) => sum + unit.adders, 0),
      subRotations: units.length,
      tableWords,
      tableBits: tableWords * columns.reduce((sum, column) => sum + column.width, 0),
    },
  };
}
