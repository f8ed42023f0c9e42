import {
  ModuleBuilder,
  ceilLog2,
  roundShift,
  rotatorPorts,
  type Refusal,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
  type VerilogModule,
} from "@fftsmith/core";
import { boothDot, type BoothDot } from "@fftsmith/redundant";
import { rounder } from "@fftsmith/rtl-lib";
import { romModule, twiddleValues, type TwiddleValues } from "@fftsmith/twiddle-rom";

/** The multiplier of Yeh and Jen: finished in its one clock, or left for the butterfly to finish. */
export const PRODUCTS = ["plain", "balanced"] as const;
export type Products = (typeof PRODUCTS)[number];

interface Design {
  readonly request: RotatorRequest;
  readonly balanced: boolean;
  readonly twiddles: TwiddleValues;
  /** Bits dropped from the trees' rows, and bits kept. */
  readonly dropped: number;
  readonly kept: number;
  readonly trees: Readonly<Record<"re" | "im", BoothDot>>;
}

/**
 * Rotators of one clock: a table, and a Booth-recoded Wallace tree for each part of the product.
 *
 * A balanced one does not keep to the contract of a rotator. It has the further outputs `carry_re`
 * and `carry_im`, all four are a bit wider than `outputWidth`, and its result is `out + carry + 1`
 * modulo that width. Each row is truncated; the 1 takes away the bias of doing so twice.
 */
export function treeMultiplier(products: Products): RotatorFactory {
  return { name: products, build: (request) => build(request, products === "balanced") };
}

function build(request: RotatorRequest, balanced: boolean): Rotator | Refusal {
  const { twiddleWidth, inputWidth, rounding } = request;
  const fractionBits = twiddleWidth - 1;
  const dropped = fractionBits + request.shift;
  if (dropped < 1) return { refused: `it drops ${dropped} bits of a product; raise twiddleWidth` };
  const kept = request.outputWidth + Number(balanced);
  const widths = { xWidth: inputWidth, wWidth: twiddleWidth, width: dropped + kept };
  const trees = {
    re: boothDot({ ...widths, signs: [1, -1] }),
    im: boothDot({ ...widths, signs: [1, 1] }),
  };

  // A coefficient has no integer bit, so one that rounds to +1 is held a step below it.
  const exact = twiddleValues(request.resolution, fractionBits);
  const clamp = (value: number): number => Math.min(value, 2 ** fractionBits - 1);
  const twiddles = { re: exact.re.map(clamp), im: exact.im.map(clamp) };
  const clamped = request.exponents.some(
    (e) => twiddles.re[e] < exact.re[e] || twiddles.im[e] < exact.im[e],
  );
  const design: Design = { request, balanced, twiddles, dropped, kept, trees };

  const finish = (tree: BoothDot, sign: bigint, x: bigint[], w: bigint[]): number => {
    if (!balanced) return Number(roundShift(x[0] * w[0] + sign * x[1] * w[1], dropped, rounding));
    const { sum, carry } = tree.model(x, w);
    return Number(BigInt.asIntN(kept, (sum >> BigInt(dropped)) + (carry >> BigInt(dropped)) + 1n));
  };
  const tableWords = request.exponents.length;
  return {
    name: balanced ? "carry-save tree" : "tree",
    request,
    hardware: { module: wire(design) },
    latencyCycles: 1,
    leadCycles: 1,
    gain: 1,
    error: {
      absolute: balanced || rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2,
      relative: Math.hypot(clamped ? 1 : 0.5, 0.5) * 2 ** -fractionBits,
    },
    structure: {
      rotators: 1,
      multipliers: 4,
      adders: balanced ? 0 : 2,
      treeRows: trees.re.rows + trees.im.rows,
      tableWords,
      tableBits: tableWords * 2 * twiddleWidth,
    },
    rotate(re, im, exponents) {
      for (let n = 0; n < re.length; n++) {
        const x = [BigInt(re[n]), BigInt(im[n])];
        const w = [BigInt(twiddles.re[exponents[n]]), BigInt(twiddles.im[exponents[n]])];
        re[n] = finish(trees.re, -1n, x, w);
        im[n] = finish(trees.im, 1n, x, w.toReversed());
      }
    },
  };
}

function wire({ request, balanced, twiddles, dropped, kept, trees }: Design): VerilogModule {
  const { resolution, twiddleWidth } = request;
  const m = new ModuleBuilder(
    "fs_tree_multiplier",
    [
      `fs_tree_multiplier: in * exp(-2 pi j exponent / ${resolution}) / 2^${request.shift}, by two Wallace trees.`,
      "",
      balanced
        ? `The result is out + carry + 1 modulo 2^${kept}, within 1 LSB.`
        : `Rounding: ${request.rounding}.`,
      "Latency: 1 enabled clock from in, and 2 from exponent. No reset.",
    ].join("\n"),
  );
  m.ports(...rotatorPorts({ ...request, outputWidth: kept }));
  const fields = ["w_re", "w_im"].map((name) => ({
    name: m.wire(name, twiddleWidth),
    width: twiddleWidth,
  }));
  const table = romModule({
    name: "fs_tree_twiddles",
    summary: `the factors of W${resolution} that are used, times 2^${twiddleWidth - 1}.`,
    addressWidth: ceilLog2(resolution),
    fields,
    // Exponent 0 comes while the multiplier is idle.
    words: new Map([
      [0, [0, 0]],
      ...request.exponents.map((e): [number, number[]] => [e, [twiddles.re[e], twiddles.im[e]]]),
    ]),
  });
  m.instance({ module: table }, "twiddles", {
    clk: "clk",
    ce: "ce",
    address: "exponent",
    w_re: "w_re",
    w_im: "w_im",
  });

  const width = dropped + kept;
  for (const part of ["re", "im"] as const) {
    m.comment(part === "re" ? "in_re * w_re - in_im * w_im" : "in_re * w_im + in_im * w_re");
    const [sum, carry] = ["sum", "carry"].map((row) => m.wire(`${part}_${row}`, width));
    const w = part === "re" ? "{w_im, w_re}" : "{w_re, w_im}";
    m.instance(trees[part].hardware, `${part}_tree`, { x: "{in_im, in_re}", w, sum, carry });
    if (balanced) {
      m.unused(sum, carry);
      const register = (row: string): string =>
        m.reg(`${row}_q`, kept, { next: `${row}[${width - 1}:${dropped}]` });
      m.assign(`out_${part}`, register(sum));
      m.assign(m.output(`carry_${part}`, kept), register(carry));
    } else {
      const y = m.wire(`${part}_rounded`, kept);
      m.instance(rounder(width, kept, dropped, request.rounding), `${part}_round`, {
        x: `${sum} + ${carry}`,
        y,
      });
      m.assign(`out_${part}`, m.reg(`${part}_q`, kept, { next: y }));
    }
  }
  return m.build();
}
