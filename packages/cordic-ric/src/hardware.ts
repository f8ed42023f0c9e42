import {
  digitRotatorModule,
  posibitSumModule,
  posibitTermModule,
  termSelector,
  type PosibitScaler,
} from "@fftsmith/cordic-redundant";
import { range, verilogModule, type ModuleBuilder, type VerilogModule } from "@fftsmith/core";
import { romModule } from "@fftsmith/twiddle-rom";
import stageText from "../rtl/fs_ric_stage.v";
import { leadingClass, type ScaleStep } from "./scale.js";
import type { RicSchedule, Rotation } from "./schedule.js";

const stageModule = verilogModule(stageText, posibitTermModule, posibitSumModule);

export const SUMMARY =
  "RIC CORDIC: coarse and precise rotations on signed digits, then their scale.";

/** A rotation stage: the field of the angle that steers it, and what it does for each value. */
export interface Stage {
  /** 0 is the coarse index; the windows follow. */
  readonly field: number;
  readonly rotations: readonly (Rotation | undefined)[];
}

/** The rotations of each block fill its stages in order. */
export function stagesOf({ coarse, windows }: RicSchedule): Stage[] {
  const blocks = [coarse.map((entry) => entry.rotations), ...windows.map((w) => w.rotations)];
  return blocks.flatMap((lists, field) =>
    range(Math.max(...lists.map((list) => list.length))).map((n) => ({
      field,
      rotations: lists.map((list) => list[n]),
    })),
  );
}

/** A signal that travels down the pipeline beside the data; registers are added as they are asked for. */
interface Travelling {
  readonly width: number;
  at(cycle: number): string;
}

function travelling(
  top: ModuleBuilder,
  name: string,
  width: number,
  value: string,
  born: number,
): Travelling {
  const taps = [top.wire(`${name}_${born}`, width, { value })];
  return {
    width,
    at(cycle) {
      while (born + taps.length <= cycle) {
        taps.push(top.reg(`${name}_${born + taps.length}`, width, { next: taps.at(-1) }));
      }
      return taps[cycle - born];
    },
  };
}

/** A registered table whose outputs become the wires `<label>_<field>`. */
function lookUp(
  top: ModuleBuilder,
  label: string,
  address: { readonly value: string; readonly width: number },
  widths: Readonly<Record<string, number>>,
  words: readonly (readonly (number | bigint)[])[],
): void {
  const fields = Object.entries(widths).map(([name, width]) => ({ name, width }));
  const module = romModule({
    name: `fs_ric_${label}_table`,
    summary: `the controls of ${label}.`,
    addressWidth: address.width,
    fields,
    words: new Map(words.entries()),
  });
  top.instance({ module }, `${label}_table`, {
    clk: "clk",
    ce: "ce",
    address: address.value,
    ...Object.fromEntries(
      fields.map(({ name, width }) => [name, top.wire(`${label}_${name}`, width)]),
    ),
  });
}

/** The coarse index and the windows. One subtraction is the whole angle path. */
function wireFields(top: ModuleBuilder, schedule: RicSchedule): Travelling[] {
  const { fractionBits, coarseBits, coarse, windows } = schedule;
  top.comment("A name that ends in _N belongs to the sample that entered N clocks ago.");
  const topBits = `angle[${fractionBits}:${fractionBits - coarseBits}]`;
  const index = travelling(top, "index", coarseBits + 1, topBits, 0);
  const bits = windows[0].low + windows[0].bits;
  const sums = coarse.map(({ sum }) => [sum % 2 ** bits]);
  lookUp(top, "coarse", { value: index.at(0), width: index.width }, { sum: bits }, sums);
  top.reg("angle_1", bits, { next: `angle[${bits - 1}:0]` });
  top.reg("rest_2", bits, { next: "angle_1 - coarse_sum" });
  const slices = windows.map(({ low, bits }, n) =>
    travelling(top, `window${n}`, bits, `rest_2[${low + bits - 1}:${low}]`, 2),
  );
  return [index, ...slices];
}

export interface RicParts {
  readonly width: number;
  readonly gating: boolean;
  readonly schedule: RicSchedule;
  readonly scales: readonly (ScaleStep & { readonly scaler: PosibitScaler })[];
}

/** Wires the stages, each with its own small table one clock ahead of it. */
export function ricModule({ width, gating, schedule, scales }: RicParts): VerilogModule {
  const top = digitRotatorModule("fs_ric", SUMMARY, { width, fractionBits: schedule.fractionBits });
  const clock = { clk: "clk", ce: "ce" };
  const fields = wireFields(top, schedule);
  const stages = stagesOf(schedule);
  stages.forEach(({ field, rotations }, n) => {
    const { shifts, parameters, select } = termSelector(rotations);
    top.comment(
      `Stage ${n}, ${field ? "precise" : "coarse"}: a shift of ${shifts.join(", ")} or none.`,
    );
    const address = { value: fields[field].at(n), width: fields[field].width };
    const signed = rotations.some((rotation) => rotation?.sign === -1);
    const widths = { skip: 1, select: shifts.length, ...(signed ? { clockwise: 1 } : {}) };
    const words = rotations.map((rotation) => [
      +!rotation,
      select(rotation),
      +(rotation?.sign === -1),
    ]);
    lookUp(top, `stage${n}`, address, widths, words);
    const stage = {
      module: stageModule,
      parameters: { WIDTH: width, ...parameters, GATING: gating },
    };
    top.instance(stage, `stage${n}`, {
      ...clock,
      skip: `stage${n}_skip`,
      clockwise: signed ? `stage${n}_clockwise` : "1'b0",
      select: `stage${n}_select`,
      in_re: `stage${n}_re`,
      in_im: `stage${n}_im`,
      out_re: top.wire(`stage${n + 1}_re`, 2 * width),
      out_im: top.wire(`stage${n + 1}_im`, 2 * width),
    });
  });

  let [cycle, source] = [stages.length, `stage${stages.length}`];
  scales.forEach(({ reads, factors, scaler }, n) => {
    top.comment("Take out the gain of the rotations that were done.");
    const field = fields[reads === "window" ? 1 : 0];
    let address = { value: field.at(cycle), width: field.width };
    if (reads === "both") {
      const classes = schedule.windows[0].rotations.map((list) => [
        leadingClass(list, schedule.coarseBits),
      ]);
      lookUp(
        top,
        "leading",
        { value: fields[1].at(cycle - 1), width: fields[1].width },
        { kind: 2 },
        classes,
      );
      address = { value: `{${address.value}, leading_kind}`, width: address.width + 2 };
    }
    const words = factors.map((terms) => [scaler.control(terms)]);
    lookUp(top, `scale${n}`, address, { control: scaler.controlWidth }, words);
    for (const part of ["re", "im"]) {
      top.instance(scaler.hardware, `scale${n}_${part}_tree`, {
        ...clock,
        control: `scale${n}_control`,
        x: `${source}_${part}`,
        y: top.wire(`scale${n}_${part}`, 2 * width),
      });
    }
    [cycle, source] = [cycle + scaler.latencyCycles, `scale${n}`];
  });
  for (const part of ["re", "im"]) top.assign(`out_${part}`, `${source}_${part}`);
  return top.build();
}
