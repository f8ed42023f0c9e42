import { range, slice, verilogModule, type ModuleBuilder, type Structure } from "@fftsmith/core";
import { daddaTree, type HeapRow } from "@fftsmith/redundant";
import rowsText from "../rtl/fs_selector_rows.v";

const rowsModule = verilogModule(rowsText);

/** Bits in `p` and `q`, and in `w`. */
export interface SelectorWidths {
  readonly width: number;
  readonly wWidth: number;
}

/** One bit of a heap. */
export interface HeapBit {
  readonly set: boolean;
  readonly weight: bigint;
}

/** The bits whose weights add up to `(p - q) * w`: what `fs_selector_rows` gives, and a constant. */
export function selectorHeap(p: bigint, q: bigint, w: bigint, widths: SelectorWidths): HeapBit[] {
  const { width: n, wWidth: m } = widths;
  const bitsOf = (word: bigint, count: number): boolean[] =>
    range(count).map((i) => ((word >> BigInt(i)) & 1n) === 1n);
  const [ps, qs, ws] = [bitsOf(p, n), bitsOf(q, n), bitsOf(w, m)];
  const at = (column: number, set: boolean, sign = 1n): HeapBit => ({
    set,
    weight: sign << BigInt(column),
  });
  return [
    ...ws.flatMap((choice, j) => range(n).map((i) => at(i + j, choice ? ps[i] : qs[i]))),
    ...range(n).map((i) => at(m + i, !(w < 0n ? ps[i] : qs[i]))),
    ...ws.map((choice, j) => at(n + j, choice ? q < 0n : p < 0n)),
    ...qs.map((set, i) => at(i, set)),
    at(n, p < 0n),
    at(m, true),
    at(n + m, p < 0n || w < 0n, -1n),
    at(n + m, q < 0n || w >= 0n, -1n),
  ];
}

export function heapValue(bits: readonly HeapBit[]): bigint {
  return bits.reduce((sum, { set, weight }) => (set ? sum + weight : sum), 0n);
}

/** A row of a heap, with the Verilog that drives it. */
export interface WiredRow extends HeapRow {
  readonly value: string;
}

/** Drives `output` with the sum of a heap, through one tree and one carry-propagate adder. */
export function wireSum(
  top: ModuleBuilder,
  output: string,
  heap: { readonly rows: readonly WiredRow[]; readonly constant?: bigint; readonly width: number },
): Structure {
  const tree = daddaTree(heap);
  const [sum, carry] = ["sum", "carry"].map((word) => top.wire(`${output}_${word}`, heap.width));
  const rows = Object.fromEntries(heap.rows.map(({ name, value }) => [name, value]));
  top.instance(tree.hardware, `${output}_tree`, { ...rows, sum, carry });
  top.assign(output, `${sum} + ${carry}`);
  const { fullAdders, halfAdders, levels } = tree;
  return {
    adders: 1,
    fullAdders,
    halfAdders,
    treeLevels: levels,
    tallestColumn: Math.max(...tree.heights),
  };
}

/** Drives `output` with the sum of one or two products `(p - q) * w`, their heaps in one tree. */
export function wireSelectorProducts(
  top: ModuleBuilder,
  output: string,
  products: readonly (readonly [p: string, q: string, w: string])[],
  { width: n, wWidth: m }: SelectorWidths,
): Structure {
  const columns = n + m + products.length - 1;
  const rows = products.flatMap(([p, q, w], k): WiredRow[] => {
    const name = `${output}${k}`;
    const wires = {
      selected: top.wire(`${name}_selected`, n * m),
      w_sign_row: top.wire(`${name}_w_sign_row`, n),
      data_sign_row: top.wire(`${name}_data_sign_row`, m),
      corner: top.wire(`${name}_corner`, 2),
    };
    top.instance({ module: rowsModule, parameters: { WIDTH: n, W_WIDTH: m } }, name, {
      p,
      q,
      w,
      ...wires,
    });
    const row = (label: string, width: number, shift: number, value: string): WiredRow => ({
      name: `${"ab"[k]}_${label}`,
      width,
      shift,
      value,
    });
    // The corner bits are negative, but only ever in the top column, where signs do not matter.
    const corners = n + m < columns ? [0, 1] : [];
    if (!corners.length) top.unused(wires.corner);
    return [
      row("q", n, 0, q),
      row("p_sign", 1, n, `${p}[${n - 1}]`),
      ...range(m).map((j) => row(`selected${j}`, n, j, slice(wires.selected, j, n))),
      row("w_sign", n, m, wires.w_sign_row),
      row("data_sign", m, n, wires.data_sign_row),
      ...corners.map((bit) => row(`corner${bit}`, 1, n + m, `${wires.corner}[${bit}]`)),
    ];
  });
  const constant = BigInt(products.length) << BigInt(m);
  const selectors = products.length * (n * m + n + m);
  return { ...wireSum(top, output, { rows, constant, width: columns }), selectors };
}
