import {
  ModuleBuilder,
  ceilLog2,
  literal,
  packed,
  range,
  type VerilogModule,
} from "@fftsmith/core";
import type { Addressing, ReorderSchedule } from "./schedule.js";

/** `whenMode[m]` while the port `mode` is m. */
export function byMode(whenMode: readonly string[]): string {
  if (whenMode.every((value) => value === whenMode[0])) return whenMode[0];
  const width = ceilLog2(whenMode.length);
  return whenMode.reduceRight(
    (rest, value, mode) => `mode == ${literal(mode, width)} ? ${value} :\n    ${rest}`,
  );
}

function commonPeriod(periods: readonly number[]): number {
  let period = Math.max(...periods);
  while (periods.some((each) => period % each)) period++;
  return period;
}

/** Frames after which the addresses of every one of `schedules` repeat. */
export function phaseCount(schedules: readonly ReorderSchedule[]): number {
  return commonPeriod(schedules.map(({ phases }) => phases.length));
}

/** The table of rows: ports `phase`, `beat`, `rows` and, with several schedules, `mode`. */
export function rowsModule(schedules: readonly ReorderSchedule[], lanes: number): VerilogModule {
  const width = ceilLog2(Math.max(...schedules.map(({ beats }) => beats)));
  const phases = phaseCount(schedules);
  const phaseWidth = Math.max(1, ceilLog2(phases));
  const m = new ModuleBuilder(
    "fs_reorder_rows",
    "fs_reorder_rows: the row of each bank that a beat uses, in each phase of a reorder buffer.",
  );
  if (schedules.length > 1) m.unused(m.input("mode", ceilLog2(schedules.length)));
  m.unused(m.input("phase", phaseWidth));
  m.input("beat", width);
  m.output("rows", lanes * width, { summary: "bank 0 lowest" });

  /** A word that `value` gives for the phase that `count` bits of `phase`, from `low` up, make. */
  const table = (
    name: string,
    value: (addressing: Addressing) => string,
    low = 0,
    count = phaseWidth,
  ): string => {
    const cases = range(2 ** count).filter((digit) => digit << low < phases);
    const arms = cases.map((digit) =>
      byMode(schedules.map((each) => value(each.phases[(digit << low) % each.phases.length]))),
    );
    const distinct = [...new Set(arms)];
    if (distinct.length === 1) return m.wire(name, width, { value: arms[0] });
    m.reg(name, width);
    m.line(
      "always @*",
      `  case (${count === phaseWidth ? "phase" : `phase[${low + count - 1}:${low}]`})`,
    );
    for (const arm of distinct.slice(1)) {
      const labels = cases
        .filter((digit) => arms[digit] === arm)
        .map((digit) => literal(digit, count));
      m.line(`    ${labels.join(", ")}: ${name} = ${arm};`);
    }
    m.line(`    default: ${name} = ${distinct[0]};`, "  endcase");
    return name;
  };

  // Each phase moves the bits once more, so the moves compose as in a barrel shifter.
  let moved = "beat";
  for (let low = 0; low < phaseWidth; low += 2) {
    const from = moved;
    const bit = (index: number): string => (index < 0 ? "1'b0" : `${from}[${index}]`);
    const move = ({ bits }: Addressing): string =>
      bits.every((to, index) => to === index)
        ? from
        : packed(range(width).map((to) => bit(bits.indexOf(to))));
    moved = table(`moved${low / 2}`, move, low, Math.min(2, phaseWidth - low));
  }
  const offset = table("offset", ({ offsets }) => literal(offsets[0], width));
  // The offsets are affine in the bank number, so one word for each of its bits gives them all.
  const steps = range(ceilLog2(lanes)).map((bit) =>
    table(`bank_bit${bit}_offset`, ({ offsets }) => literal(offsets[1 << bit] ^ offsets[0], width)),
  );
  const rows = range(lanes).map((bank) =>
    m.wire(`row${bank}`, width, {
      value: [moved, offset, ...steps.filter((_, bit) => (bank >> bit) & 1)].join(" ^ "),
    }),
  );
  m.assign("rows", packed(rows));
  return m.build();
}
