import {
  MAX_SAMPLE_WIDTH,
  ModuleBuilder,
  bitReverse,
  ceilLog2,
  literal,
  packed,
  range,
  sumStructures,
  type Frame,
  type Hardware,
  type Structure,
} from "@fftsmith/core";
import {
  butterflyPorts,
  type Butterfly,
  type ButterflyControl,
  type ButterflyFactory,
  type ButterflyRequest,
} from "../butterfly.js";
import { halfRateProductModule, realLayerModule } from "../modules.js";
import { CLOCK, rescale, timed, wordsOf, type Timed } from "../wiring.js";
import { Refused, fixedPointFactory } from "./factory.js";
import {
  afterLayer,
  applyLayer,
  applyTurn,
  buildRounding,
  layerOf,
  shiftWords,
  timesConstant,
  wireLayer,
  wireTurn,
  type Level,
  type Turn,
} from "./steps.js";

/** A table of twiddle factors with the ports `clk, ce, exponent, w_re, w_im`. */
interface Table {
  readonly hardware: Hardware;
  /** Two more than the fraction bits. */
  readonly width: number;
  readonly latencyCycles: number;
  readonly structure: Structure;
  readonly values: Frame;
}

/** Builds a table of a whole turn; `twiddleTable` of `@fftsmith/twiddle-rom` is one. */
export type TwiddleSource = (options: { resolution: number; fractionBits: number }) => Table;

const PRODUCT_CYCLES = 4;
const SPAN2 = layerOf(4, 2, true);

interface Plan {
  readonly request: ButterflyRequest;
  readonly table: Table;
  readonly fractionBits: number;
  readonly products: Level;
  readonly rounding: Turn;
}

/** In the second pair pass, word 1 takes -j W^k, and word 3 that of k plus an eighth of a turn. */
function pairOffset(word: number, resolution: number): number {
  return ((word === 1 ? 2 : 3) * resolution) / 8;
}

function exponentOf(
  word: number,
  step: number,
  request: ButterflyRequest,
  control: ButterflyControl,
): number {
  const { radix, resolution } = request;
  let exponent = 0;
  if (control.pairPass === 0) exponent = step * bitReverse(word, ceilLog2(radix));
  if (control.pairPass === 2 && word % 2 && (step || word > 1)) {
    exponent = step + pairOffset(word, resolution);
  }
  return control.inverse ? (resolution - exponent) % resolution : exponent;
}

function multiply({ re, im }: Frame, w: Frame, exponents: Int32Array): void {
  for (let n = 0; n < re.length; n++) {
    const [a, b, c, d] = [re[n], im[n], w.re[exponents[n]], w.im[exponents[n]]];
    re[n] = a * c - b * d;
    im[n] = a * d + b * c;
  }
}

/** The model of `fs_real_layer`. */
function applyRealLayer(
  a: Frame,
  b: Frame,
  control: ButterflyControl,
  isSpecial: (n: number) => boolean,
): void {
  const { pairPass, inverse } = control;
  for (let n = 0; n < a.re.length; n++) {
    const [p, q, r, s] = [a.re[n], a.im[n], b.re[n], b.im[n]];
    const special = isSpecial(n);
    const scale = inverse ? 0.5 : 1;
    let results = [p + r, q + s, p - r, q - s];
    if (pairPass === 1)
      results = special ? [2 * p, 2 * q, 2 * r, 2 * s] : [p + r, q - s, p - r, q + s];
    if (pairPass === 2) {
      results = special ? [(p + q) * scale, (p - q) * scale, r, -s] : [p + r, q + s, p - r, s - q];
    }
    [a.re[n], a.im[n], b.re[n], b.im[n]] = results;
  }
}

function apply(
  plan: Plan,
  operands: readonly Frame[],
  steps: Int32Array,
  control: ButterflyControl,
): void {
  const { request, table } = plan;
  operands.forEach((operand, word) => {
    if (word === 0) return shiftWords(operand, -plan.fractionBits, "truncate");
    multiply(
      operand,
      table.values,
      steps.map((step) => exponentOf(word, step, request, control)),
    );
  });
  applyRealLayer(operands[0], operands[1], control, (n) => steps[n] === 0);
  if (request.radix === 4) {
    applyRealLayer(operands[2], operands[3], control, () => false);
    const bypass = control.pairPass > 0 || control.skip > 0;
    // The inverse's +j is -j on a negated word 3.
    if (control.inverse && !bypass) {
      for (const part of [operands[3].re, operands[3].im]) part.set(part.map((value) => 0 - value));
    }
    applyLayer(SPAN2, operands, bypass);
  }
  applyTurn(plan.rounding, operands);
}

/** Returns each word times its twiddle, exactly. */
function wireProducts(m: ModuleBuilder, plan: Plan, start: Timed): string[] {
  const { request, table, fractionBits, products } = plan;
  const { radix, resolution, inputWidth } = request;
  const bits = ceilLog2(resolution);
  const parts = wordsOf("in_words", 2 * radix, inputWidth);
  const step = (factor: number): string =>
    timesConstant("exponent", bits - ceilLog2(radix), bits, factor);
  return range(radix).map((word) => {
    const [in_re, in_im] = parts.slice(2 * word);
    m.comment(`Word ${word}.`);
    if (word === 0) {
      m.wire("word0", 2 * inputWidth, { value: packed([in_re, in_im]) });
      const waited = wordsOf(timed(m, "word0", 2 * inputWidth, 0)(PRODUCT_CYCLES), 2, inputWidth);
      const format = {
        from: inputWidth,
        to: products.width,
        shift: -fractionBits,
        rounding: "truncate",
      } as const;
      return packed(
        ["re", "im"].map((part, at) => rescale(m, `product0_${part}`, waited[at], format)),
      );
    }
    const zero = literal(0, bits);
    const turns = word === 1 ? "pair_pass[1] && !special" : "pair_pass[1]";
    const paired =
      word % 2
        ? `${turns} ? ${step(1)} + ${literal(pairOffset(word, resolution), bits)} : ${zero}`
        : zero;
    const forward = m.reg(`forward${word}_q`, bits, {
      next: `pair_pass == 2'd0 ? ${step(bitReverse(word, ceilLog2(radix)))} : ${paired}`,
    });
    const exponent = m.reg(`exponent${word}_q`, bits, {
      next: `inverse ? -${forward} : ${forward}`,
    });
    const [w_re, w_im] = ["re", "im"].map((part) => m.wire(`w${word}_${part}`, table.width));
    m.instance(table.hardware, `table${word}`, { ...CLOCK, exponent, w_re, w_im });
    const [out_re, out_im] = ["re", "im"].map((part) =>
      m.wire(`product${word}_${part}`, products.width),
    );
    const parameters = { IN_WIDTH: inputWidth, W_WIDTH: table.width };
    const ports = { ...CLOCK, start: start(0), in_re, in_im, w_re, w_im, out_re, out_im };
    m.instance({ module: halfRateProductModule, parameters }, `multiplier${word}`, ports);
    return packed([out_re, out_im]);
  });
}

function wire(plan: Plan, lead: number): ModuleBuilder {
  const { request, products, rounding } = plan;
  const { radix, partialPasses } = request;
  const m = new ModuleBuilder(
    "fs_real_butterfly",
    [
      `fs_real_butterfly: radix ${radix}, decimation in time, forward or inverse, every two clocks.`,
      "The two pair passes of a real transform share its multipliers and adders.",
      "",
      `Exponents are of W${request.resolution}. The results are divided by 2^${request.shift} and`,
      "rounded once; the caller leaves room. `inverse` holds for a whole frame.",
      "",
      `Latency: ${rounding.after.time} enabled clocks from in_words; the controls come ${lead} earlier.`,
    ].join("\n"),
  );
  m.ports(...butterflyPorts(request));
  const start = timed(m, m.input("start", 1, { summary: "a new butterfly" }), 1, -lead);
  const pairPass = timed(m, m.input("pair_pass", 2), 2, -lead);
  m.input("inverse");
  const skip =
    partialPasses && timed(m, m.input("skip", 2, { summary: "stages left out" }), 2, -lead);
  const special = timed(m, m.wire("special", 1, { value: "!(|exponent)" }), 1, -lead);

  const words = wireProducts(m, plan, start);
  const { time, width } = products;
  m.comment("Sums and differences of neighbouring words.");
  const sums = range(radix).map((word) => m.wire(`sum${word}`, 2 * (width + 1)));
  for (const pair of range(radix / 2)) {
    m.instance({ module: realLayerModule, parameters: { WIDTH: width } }, `pair${pair}`, {
      ...CLOCK,
      pair_pass: pairPass(time),
      special: pair ? "1'b0" : special(time),
      inverse: "inverse",
      a: words[2 * pair],
      b: words[2 * pair + 1],
      upper: sums[2 * pair],
      lower: sums[2 * pair + 1],
    });
  }
  const x = m.wire("sums", 2 * radix * (width + 1), { value: packed(sums) });
  if (radix === 2) {
    m.assign("out_words", wireTurn(m, "result", rounding, x));
    return m;
  }
  m.comment("The second stage. The inverse has +j for -j, which exchanges results 1 and 3.");
  const value = `${pairPass(time + 1)} != 2'd0${skip ? ` || ${skip(time + 1)} != 2'd0` : ""}`;
  const bypass = timed(m, m.wire("one_stage", 1, { value }), 1, time + 1);
  const spanned = wireLayer(m, "span2", SPAN2, width + 1, { x, bypass: bypass(time + 1) });
  const result = wireTurn(m, "result", rounding, spanned);
  const [y0, y1, y2, y3] = wordsOf(result, 4, 2 * request.outputWidth);
  const exchanged = `inverse && !${bypass(rounding.after.time)}`;
  m.assign("out_words", `${exchanged} ? ${packed([y0, y3, y2, y1])} : ${result}`);
  return m;
}

function build(request: ButterflyRequest, source: TwiddleSource): Butterfly {
  const { radix, resolution, inputWidth, twiddleWidth } = request;
  const fractionBits = twiddleWidth - 2;
  const width = inputWidth + fractionBits + 1;
  if (width + radix / 2 > MAX_SAMPLE_WIDTH) {
    const most = MAX_SAMPLE_WIDTH - radix / 2 + 1;
    throw new Refused(`words and twiddles may have ${most} bits together, got ${width + 1}`);
  }
  const table = source({ resolution, fractionBits });
  const relative = Math.SQRT1_2 * 2 ** -fractionBits;
  const bound = request.inputBound * 2 ** fractionBits * (1 + relative);
  const products: Level = { time: PRODUCT_CYCLES, width, bound, error: { absolute: 0, relative } };
  const added = radix === 2 ? afterLayer(products) : afterLayer(afterLayer(products));
  const rounding = buildRounding(request, added, request.shift + fractionBits);
  const plan: Plan = { request, table, fractionBits, products, rounding };
  const leadCycles = table.latencyCycles + 2;
  const twiddled = range(radix - 1).map(() =>
    sumStructures(table.structure, { rotators: 1, multipliers: 2, adders: 1 }),
  );
  return {
    name: "real",
    decimation: "time",
    hardware: { module: wire(plan, leadCycles).build() },
    latencyCycles: rounding.after.time,
    leadCycles,
    intervalCycles: 2,
    error: rounding.after.error,
    structure: sumStructures({ butterflies: 1, adders: radix * radix }, ...twiddled),
    apply: (operands, steps, control) => apply(plan, operands, steps, control),
  };
}

/**
 * The six-mode butterfly of Lai, "Cost-effective Fast Fourier Transform Processor Design for
 * Orthogonal Multi-carrier Communication Systems", at radix 2 or 4, with two real multipliers for
 * each twiddle. A twiddle has `twiddleWidth` bits, two of them above the point.
 */
export function realButterfly(twiddles: TwiddleSource): ButterflyFactory {
  return {
    ...fixedPointFactory("real", [2, 4], (request) => build(request, twiddles)),
    realModes: true,
  };
}
