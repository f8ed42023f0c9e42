import {
  ModuleBuilder,
  checkChoice,
  checkInteger,
  rotatorPorts,
  roundNumber,
  roundingCode,
  sumStructures,
  widthFor,
  type Refusal,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { rounder } from "@fftsmith/rtl-lib";
import {
  MAX_FRACTION_BITS,
  MAX_RESOLUTION,
  TABLE_LAYOUTS,
  TWIDDLE_FORMATS,
  layoutFits,
  twiddleTable,
  type TableLayout,
  type TwiddleFormat,
  type TwiddleTable,
  type TwiddleTap,
} from "@fftsmith/twiddle-rom";
import { tableProduct } from "./model.js";
import { PRODUCT_LATENCY, productModules } from "./modules.js";

export interface MultiplierRotatorOptions {
  /** Real multipliers; by default 3. The output bits are the same either way. */
  readonly multipliers?: 3 | 4;
  /** A resolution too small for the layout gets a direct table. */
  readonly table?: TableLayout;
  /** By default "exact"; with the others, quarter turns lose a little. */
  readonly format?: TwiddleFormat;
  /** Spend block RAM on the table to save logic. The bits are the same. */
  readonly blockRam?: boolean;
  /** Round the sample first, if need be, so that no multiplier's data operand is wider. */
  readonly maxDataWidth?: number;
  /** Drop low coefficient bits, if need be, so that no coefficient operand is wider. */
  readonly maxCoefficientWidth?: number;
}

const TAPS: Readonly<Record<3 | 4, readonly TwiddleTap[]>> = {
  3: [
    { name: "w_re", re: 1, im: 0 },
    { name: "k_re", re: -1, im: -1 },
    { name: "k_im", re: -1, im: 1 },
  ],
  4: [
    { name: "w_re", re: 1, im: 0 },
    { name: "k_re", re: 0, im: -1 },
    { name: "k_im", re: 0, im: 1 },
  ],
};

/** The sample as the multipliers see it, after `dropped` low bits are rounded away. */
interface Operands {
  readonly dropped: number;
  readonly width: number;
  readonly sumWidth: number;
}

interface Design extends Operands {
  readonly request: RotatorRequest;
  readonly multipliers: 3 | 4;
  readonly table: TwiddleTable;
  /** Bits dropped from the product. */
  readonly shift: number;
  readonly latencyCycles: number;
}

/**
 * Rotators made of a twiddle table and a complex multiplier that maps onto DSP blocks.
 * A coefficient has `twiddleWidth - 1` fraction bits and an integer bit, so that whole quarter
 * turns are exact.
 */
export function multiplierRotator(options: MultiplierRotatorOptions = {}): RotatorFactory {
  const settings: Required<MultiplierRotatorOptions> = {
    multipliers: checkChoice("multipliers", options.multipliers ?? 3, [3, 4]),
    table: checkChoice("table", options.table ?? "auto", TABLE_LAYOUTS),
    format: checkChoice("format", options.format ?? "exact", TWIDDLE_FORMATS),
    blockRam: options.blockRam ?? false,
    maxDataWidth: checkInteger("maxDataWidth", options.maxDataWidth ?? 64, 4, 64),
    maxCoefficientWidth: checkInteger(
      "maxCoefficientWidth",
      options.maxCoefficientWidth ?? 64,
      4,
      64,
    ),
  };
  return { name: "multiplier", build: (request) => build(request, settings) };
}

function build(
  request: RotatorRequest,
  settings: Required<MultiplierRotatorOptions>,
): Rotator | Refusal {
  const { resolution, exponents, rounding } = request;
  const { multipliers, format } = settings;
  if (resolution > MAX_RESOLUTION) {
    return { refused: `a table has at most ${MAX_RESOLUTION} steps; try a CORDIC` };
  }
  const fractionBits = Math.min(
    request.twiddleWidth - 1,
    settings.maxCoefficientWidth - 2,
    MAX_FRACTION_BITS,
  );
  const layout = layoutFits(settings.table, resolution) ? settings.table : "direct";
  const table = twiddleTable({
    resolution,
    exponents,
    fractionBits,
    format,
    layout,
    blockRam: settings.blockRam,
    taps: TAPS[multipliers],
  });
  const operands = fitOperands(request, multipliers, settings.maxDataWidth);
  const { dropped } = operands;
  const shift = request.shift + fractionBits - dropped;
  const latencyCycles = PRODUCT_LATENCY + Number(dropped > 0);
  const design: Design = { request, multipliers, table, shift, latencyCycles, ...operands };

  const multiply = tableProduct(table.values, shift, rounding, operands.width + fractionBits + 1);
  const relative = (format === "exact" ? Math.SQRT1_2 : Math.SQRT2) * 2 ** -fractionBits;
  const early = dropped ? Math.SQRT1_2 * 2 ** (dropped - request.shift) * (1 + relative) : 0;
  return {
    name: "multiplier",
    request,
    hardware: { module: wire(design).build() },
    latencyCycles,
    leadCycles: table.latencyCycles - Number(dropped > 0),
    gain: 1,
    error: { absolute: (rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2) + early, relative },
    structure: sumStructures(table.structure, {
      rotators: 1,
      multipliers,
      adders: multipliers === 3 ? 3 : 2,
    }),
    rotate(re, im, turns) {
      if (dropped) for (const part of [re, im]) dropBits(part, dropped);
      multiply(re, im, turns);
    },
  };
}

function dropBits(part: Float64Array, bits: number): void {
  const scale = 2 ** -bits;
  for (let n = 0; n < part.length; n++) part[n] = roundNumber(part[n] * scale, "even");
}

function fitOperands(request: RotatorRequest, multipliers: 3 | 4, limit: number): Operands {
  for (let dropped = 0; ; dropped++) {
    const slack = dropped ? 0.5 : 0;
    const bound = request.inputBound / 2 ** dropped;
    const largest = Math.min(bound, 2 ** (request.inputWidth - 1 - dropped)) + slack;
    const width = dropped ? widthFor(largest) : request.inputWidth;
    // The parts of a sample add up to at most sqrt(2) times its magnitude.
    const sum = widthFor(Math.SQRT2 * bound * (1 + 2 ** -50) + 2 * slack);
    const sumWidth = Math.min(Math.max(sum, width), width + 1);
    if ((multipliers === 3 ? sumWidth : width) <= limit) return { dropped, width, sumWidth };
  }
}

function wire(design: Design): ModuleBuilder {
  const { request, multipliers, table, shift, dropped, width } = design;
  const m = new ModuleBuilder(
    "fs_multiplier_rotator",
    [
      `fs_multiplier_rotator: a twiddle table and ${multipliers} real multipliers.`,
      "",
      `  out = round(in * exp(-2 pi j exponent / ${request.resolution}) / 2^${request.shift})`,
      "",
      `Rounding: ${request.rounding}. The caller leaves room in the output.`,
      `Latency:  ${design.latencyCycles} enabled clocks from in, and ` +
        `${PRODUCT_LATENCY + table.latencyCycles} from exponent. No reset.`,
    ].join("\n"),
  );
  m.ports(...rotatorPorts(request));
  const clock = { clk: "clk", ce: "ce" };
  const [w_re, k_re, k_im] = TAPS[multipliers].map(({ name }) => m.wire(name, table.width));
  m.instance(table.hardware, "twiddles", { ...clock, exponent: "exponent", w_re, k_re, k_im });

  if (dropped) m.comment(`Round to ${width} bits, so that each product takes one DSP block.`);
  const [in_re, in_im] = ["re", "im"].map((part) => {
    if (!dropped) return `in_${part}`;
    const y = m.wire(`short_${part}`, width);
    m.instance(rounder(request.inputWidth, width, dropped, "even"), `shorten_${part}`, {
      x: `in_${part}`,
      y,
    });
    return m.reg(`${y}_q`, width, { next: y });
  });

  // More fraction bits than the product has are zeros.
  const zeros = Math.max(-shift, 0);
  const productWidth = Math.max(request.outputWidth - zeros, 2);
  const [out_re, out_im] = ["re", "im"].map((part) => {
    if (!zeros) return `out_${part}`;
    const x = m.wire(`product_${part}`, productWidth);
    const widen = rounder(productWidth, request.outputWidth, shift, "truncate");
    m.instance(widen, `widen_${part}`, { x, y: `out_${part}` });
    return x;
  });
  const parameters = {
    IN_WIDTH: width,
    ...(multipliers === 3 && { SUM_WIDTH: design.sumWidth }),
    W_WIDTH: table.width,
    OUT_WIDTH: productWidth,
    SHIFT: shift + zeros,
    ROUNDING: roundingCode(request.rounding),
  };
  const ports = { ...clock, in_re, in_im, w_re, k_re, k_im, out_re, out_im };
  m.instance({ module: productModules[multipliers], parameters }, "product", ports);
  return m;
}
