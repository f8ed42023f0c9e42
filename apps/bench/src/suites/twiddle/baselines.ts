import { ModuleBuilder, ceilLog2, operatorBlock, range, type OperatorBlock } from "@fftsmith/core";
import { stageRotation, type Plan } from "@fftsmith/fft-plan";
import { romModule, twiddleValues, type TwiddleTable } from "@fftsmith/twiddle-rom";

const partsOf = (width: number) => ["w_re", "w_im"].map((name) => ({ name, width, signed: true }));

/** Pitkänen's baseline: half a turn in a plain table, negated for the other half. */
export function halfTurnTable(resolution: number, width: number): TwiddleTable {
  const values = twiddleValues(resolution, width - 1, "clamped");
  const bits = ceilLog2(resolution) - 1;
  const words = new Map(range(resolution / 2).map((e) => [e, [values.re[e], values.im[e]]]));
  const fields = partsOf(width);
  const summary = "half a turn of twiddle factors.";
  const module = romModule({
    name: "fs_half_rom",
    summary,
    addressWidth: bits,
    fields,
    words,
    registered: false,
  });

  const m = new ModuleBuilder("fs_half_turn_table", `fs_half_turn_table: ${summary}`);
  const clock = { clk: m.input("clk"), ce: m.input("ce") };
  const exponent = m.reg("exponent_q", bits + 1, { next: m.input("exponent", bits + 1) });
  const [w_re, w_im] = fields.map(({ name }) => {
    const stored = m.wire(`${name}_stored`, width);
    const next = `${exponent}[${bits}] ? -${stored} : ${stored}`;
    m.assign(m.output(name, width, { signed: true }), m.reg(`${name}_q`, width, { next }));
    return stored;
  });
  m.instance({ module }, "rom", { ...clock, address: `${exponent}[${bits - 1}:0]`, w_re, w_im });
  const structure = { tableWords: words.size, tableBits: 2 * width * words.size };
  return {
    hardware: { module: m.build() },
    layout: "direct",
    width,
    latencyCycles: 2,
    structure,
    values,
  };
}

/** Yang's baseline: the coefficients in order of use. The first block is all ones and not counted. */
export function inOrderTable(plan: Plan, stage: number, width: number): OperatorBlock {
  const { resolution, sequence } = stageRotation(plan, stage);
  const { re, im } = twiddleValues(resolution, width - 1, "clamped");
  const wordAt = (position: number): number[] => [re[sequence[position]], im[sequence[position]]];
  const positions = range(plan.size).slice(plan.size >> stage);
  const module = romModule({
    name: "fs_in_order_rom",
    summary: "twiddle factors by position.",
    addressWidth: plan.log2Size,
    fields: partsOf(width),
    words: new Map(range(plan.size).map((position) => [position, wordAt(position)])),
  });
  return operatorBlock({
    name: "in_order",
    summary: "twiddle factors in order of use",
    latencyCycles: 1,
    structure: { tableWords: positions.length, tableBits: 2 * width * positions.length },
    hardware: { module },
    inputs: [{ name: "address", width: plan.log2Size }],
    outputs: partsOf(width),
    model({ address }) {
      const [w_re, w_im] = wordAt(Number(address)).map(BigInt);
      return { w_re, w_im };
    },
  });
}
