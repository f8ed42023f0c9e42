import type { Resources } from "../report.js";
import type { Cell } from "./graph.js";

/** What one cell of each FPGA type counts as. Wide multiplexers count as nothing. */
const FPGA_CELLS: readonly [RegExp, Partial<Resources>][] = [
  [/^(LUT[1-6]|INV|SB_LUT4)$/, { luts: 1 }],
  [/^(SRL16E|SRLC32E|RAM32X1S|RAM64X1S)$/, { luts: 1, lutsAsMemory: 1 }],
  [/^(RAM32X1D|RAM64X1D|RAM128X1S)$/, { luts: 2, lutsAsMemory: 2 }],
  [/^(RAM32M|RAM64M|RAM128X1D|RAM256X1S)$/, { luts: 4, lutsAsMemory: 4 }],
  [/^(FD[RSCP]E|TRELLIS_FF|SB_DFF\w*)$/, { flipFlops: 1 }],
  [/^(CARRY4|SB_CARRY)$/, { carries: 1 }],
  [/^CCU2C$/, { luts: 2, carries: 1 }],
  [/^(DSP48E1|MULT18X18D|SB_MAC16)$/, { dsp: 1 }],
  [/^(RAMB18E1|DP16KD|PDPW16KD|SB_RAM40_4K\w*)$/, { blockRams: 1 }],
  [/^RAMB36E1$/, { blockRams: 2 }],
  [/^TRELLIS_DPR16X4$/, { distributedRams: 1 }],
];

/** What one cell of a type counts as. */
export type Weigh = (type: string) => Partial<Resources>;

export const weighFpgaCell: Weigh = (type) =>
  FPGA_CELLS.find(([pattern]) => pattern.test(type))?.[1] ?? {};

/** Weighs standard cells by their Liberty file. A gate equivalent is its smallest two-input NAND. */
export function libertyWeigher(library: string): Weigh {
  const cells = new Map<string, { area: number; flipFlops: number }>();
  for (const body of library.split(/\bcell\s*\(/).slice(1)) {
    cells.set(/^\s*"?([^")\s]*)/.exec(body)?.[1] ?? "", {
      area: Number(/\barea\s*:\s*"?([\d.eE+-]+)/.exec(body)?.[1] ?? 0),
      flipFlops: Number(/\bff\s*\(/.test(body)),
    });
  }
  const nands = [...cells].filter(([name]) => /(^|_)(nand|nd)2(?![a-c])/i.test(name));
  const gateArea = Math.min(...nands.map(([, { area }]) => area));
  return (type) => {
    const { area = 0, flipFlops = 0 } = cells.get(type) ?? {};
    return { flipFlops, areaUm2: area, ...(nands.length ? { gates: area / gateArea } : {}) };
  };
}

/** The number of cells of each type, by name. */
export function countTypes(cells: Iterable<Cell>): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { type } of cells) counts[type] = (counts[type] ?? 0) + 1;
  return Object.fromEntries(Object.entries(counts).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function sumResources(cells: Iterable<Cell>, weigh: Weigh): Resources {
  const sum: Record<string, number> & Resources = {
    luts: 0,
    lutsAsMemory: 0,
    flipFlops: 0,
    carries: 0,
    dsp: 0,
    blockRams: 0,
    distributedRams: 0,
  };
  for (const [type, count] of Object.entries(countTypes(cells))) {
    for (const [name, weight] of Object.entries(weigh(type))) {
      sum[name] = (sum[name] ?? 0) + count * weight;
    }
  }
  for (const name in sum) sum[name] = Math.round(sum[name] * 100) / 100;
  return sum;
}
