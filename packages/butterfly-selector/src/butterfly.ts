import {
  checkChoice,
  operatorBlock,
  range,
  resize,
  sumStructures,
  type Hardware,
  type ModuleBuilder,
  type Operand,
  type OperatorBlock,
  type Row,
  type Structure,
} from "@fftsmith/core";
import {
  heapValue,
  selectorHeap,
  wireSelectorProducts,
  wireSum,
  type SelectorWidths,
} from "./heap.js";
import {
  exactnessCheck,
  operatorModule,
  resolveWidths,
  type SelectorOptions,
} from "./operators.js";

export const SELECTOR_STYLES = ["selector", "separate", "operators"] as const;

export interface SelectorButterflyOptions extends SelectorOptions {
  /**
   * "selector" by default. The others give the same bits and are its baselines: "separate" has
   * subtractors, four multipliers on the same kind of tree, and adders; "operators" leaves `*` to synthesis.
   */
  readonly style?: (typeof SELECTOR_STYLES)[number];
}

const PARTS = {
  selector: "selectors",
  separate: "separate multipliers",
  operators: "arithmetic operators",
};
const EQUATION = "out0 = in0 + in1, out1 = (in0 - in1) * w";

function wireSelectors(top: ModuleBuilder, widths: SelectorWidths): Structure {
  const re = wireSelectorProducts(
    top,
    "out1_re",
    [
      ["in0_re", "in1_re", "w_re"],
      ["in1_im", "in0_im", "w_im"],
    ],
    widths,
  );
  const im = wireSelectorProducts(
    top,
    "out1_im",
    [
      ["in0_re", "in1_re", "w_im"],
      ["in0_im", "in1_im", "w_re"],
    ],
    widths,
  );
  return { ...sumStructures(re, im), treeLevels: re.treeLevels, tallestColumn: re.tallestColumn };
}

/** A signed product from AND gates, its negative bits inverted (Baugh and Wooley). */
function wireTreeProduct(
  top: ModuleBuilder,
  name: string,
  x: string,
  w: string,
  n: number,
  m: number,
): Structure {
  const rows = range(m).map((j) => {
    const [sign, rest] = [
      `(${x}[${n - 1}] & ${w}[${j}])`,
      `(${x}[${n - 2}:0] & {${n - 1}{${w}[${j}]}})`,
    ];
    const value = j < m - 1 ? `{~${sign}, ${rest}}` : `{${sign}, ~${rest}}`;
    return { name: `row${j}`, width: n, shift: j, value };
  });
  const constant = [n - 1, m - 1, n + m - 1].reduce(
    (sum, column) => sum + (1n << BigInt(column)),
    0n,
  );
  const { adders, fullAdders, halfAdders } = wireSum(top, name, { rows, constant, width: n + m });
  return { adders, fullAdders, halfAdders };
}

function wireBaseline(
  top: ModuleBuilder,
  { width, wWidth }: SelectorWidths,
  trees: boolean,
): Structure {
  const parts = ["re", "im"].flatMap((part) => {
    const value = [0, 1].map((n) => resize(`in${n}_${part}`, width, width + 1)).join(" - ");
    const difference = top.wire(`difference_${part}`, width + 1, { signed: true, value });
    return ["re", "im"].map((factor): Structure => {
      const name = top.wire(`${part}_by_${factor}`, width + wWidth + 1, { signed: true });
      if (trees) return wireTreeProduct(top, name, difference, `w_${factor}`, width + 1, wWidth);
      top.assign(name, `${difference} * w_${factor}`);
      return { multipliers: 1 };
    });
  });
  top.assign("out1_re", "re_by_re - im_by_im");
  top.assign("out1_im", "re_by_im + im_by_re");
  return sumStructures(...parts, { adders: 4 });
}

/** Namura et al.'s radix-2 butterfly: exact, combinational, and one carry chain deep. */
export function selectorButterfly(
  options: SelectorButterflyOptions = {},
): OperatorBlock & { readonly hardware: Hardware } {
  const widths = resolveWidths(options);
  const { width, wWidth } = widths;
  const style = checkChoice("style", options.style ?? "selector", SELECTOR_STYLES);
  const complex = (port: string, bits: number): Operand[] =>
    ["re", "im"].map((part) => ({ name: `${port}_${part}`, width: bits, signed: true }));
  const inputs = [...complex("in0", width), ...complex("in1", width), ...complex("w", wWidth)];
  const outputs = [...complex("out0", width + 1), ...complex("out1", width + wWidth + 1)];
  const top = operatorModule(`fs_${style}_butterfly`, EQUATION, inputs, outputs);
  for (const part of ["re", "im"]) {
    top.assign(
      `out0_${part}`,
      [0, 1].map((n) => resize(`in${n}_${part}`, width, width + 1)).join(" + "),
    );
  }
  const products =
    style === "selector"
      ? wireSelectors(top, widths)
      : wireBaseline(top, widths, style === "separate");

  const modelWith =
    (times: (p: bigint, q: bigint, w: bigint) => bigint) =>
    (row: Row): Row => ({
      out0_re: row.in0_re + row.in1_re,
      out0_im: row.in0_im + row.in1_im,
      out1_re: times(row.in0_re, row.in1_re, row.w_re) + times(row.in1_im, row.in0_im, row.w_im),
      out1_im: times(row.in0_re, row.in1_re, row.w_im) + times(row.in0_im, row.in1_im, row.w_re),
    });
  const model = modelWith((p, q, w) => heapValue(selectorHeap(p, q, w, widths)));
  const hardware = { module: top.build() };
  const block = operatorBlock({
    name: options.name ?? "selector_butterfly",
    summary: `radix-2 butterfly on ${PARTS[style]}`,
    facts: { Equation: EQUATION, Rounding: "none; out1 has the fraction bits of w" },
    hardware,
    latencyCycles: 0,
    structure: sumStructures(products, { butterflies: 1, adders: 2 }),
    inputs,
    outputs,
    model,
    checks: exactnessCheck(
      inputs,
      model,
      modelWith((p, q, w) => (p - q) * w),
    ),
  });
  return { ...block, hardware };
}
