import {
  ModuleBuilder,
  bitReverse,
  ceilLog2,
  range,
  sumStructures,
  type Frame,
  type RotatorFactory,
} from "@fftsmith/core";
import { commutatorModule } from "@fftsmith/memory-addressing";
import {
  butterflyPorts,
  type Butterfly,
  type ButterflyFactory,
  type ButterflyRequest,
} from "../butterfly.js";
import { timed, wordsOf, type Timed } from "../wiring.js";
import { shiftAddEighth } from "./eighth-turn.js";
import { fixedPointFactory } from "./factory.js";
import {
  afterLayer,
  applyLayer,
  applyTurn,
  buildRounding,
  buildTurn,
  exponentTime,
  inputLevel,
  layerOf,
  layerStructure,
  shiftWords,
  timesConstant,
  wireLayer,
  wireTurn,
  type Turn,
} from "./steps.js";

const [SPAN4, SPAN2, SPAN1] = [4, 2, 1].map((span) => layerOf(8, span, false));
const HALF_SPAN1 = layerOf(4, 1, false);

/** The ranks of rotators: W8 on words 5 and 7, the four twiddles, and a partial pass's rounding. */
interface Ranks {
  readonly eighth: Turn;
  readonly twiddles: Turn;
  readonly partial: Turn;
}

function buildRanks(request: ButterflyRequest, rotator: RotatorFactory): Ranks {
  const { resolution, shift, outputWidth } = request;
  const w8 = { resolution: 8, exponents: [0, 1] };
  const eighth = buildTurn(request, afterLayer(inputLevel(request)), {
    factory: shiftAddEighth,
    angles: range(8).map((word) => (word === 5 || word === 7 ? w8 : undefined)),
    shift: 0,
  });
  const second = afterLayer(eighth.after);
  const angles = range(4).map((word) => {
    const multiple = bitReverse(word, 3);
    const seen = range(resolution / 8).flatMap((step) => [multiple * step, (multiple + 1) * step]);
    return { resolution, exponents: [...new Set(seen)].sort((a, b) => a - b) };
  });
  const format = { factory: rotator, angles, shift, width: outputWidth };
  return {
    eighth,
    twiddles: buildTurn(request, afterLayer(second), format),
    partial: buildRounding(request, second, shift - 1),
  };
}

/** Rotates the bits of each word's number by `skip`, so that span 4 stands for a narrower span. */
function wireTwist(
  m: ModuleBuilder,
  name: string,
  x: string,
  width: number,
  twist: string,
  inward: boolean,
): string {
  const parameters = { LANE_BITS: 3, WIDTH: 2 * width, TO_BANKS: inward };
  const y = m.wire(name, 16 * width);
  const ports = { base: "3'd0", twist: `{1'b0, ${twist}}`, mirror: "1'b0", x, y };
  m.instance({ module: commutatorModule, parameters }, `${name}_mux`, ports);
  return y;
}

/** The first two stages, on all eight words. */
function wireFront(m: ModuleBuilder, { eighth }: Ranks, inputWidth: number, skip: Timed): string {
  m.comment("The first two stages. A partial pass runs on them, its words reordered to suit.");
  const x = wireTwist(m, "twisted", "in_words", inputWidth, skip(0), true);
  const first = wireLayer(m, "first", SPAN4, inputWidth, { x, turn: `${skip(0)} != 2'd2` });
  const turned = wireTurn(m, "eighth", eighth, first, (_, time) => `{2'd0, ${skip(time)} == 2'd0}`);
  const now = skip(eighth.after.time);
  const ports = { x: turned, turn: `${now} == 2'd0`, bypass: `${now} == 2'd2` };
  return wireLayer(m, "second", SPAN2, eighth.after.width, ports);
}

/** The last stage and the twiddles, on four words a clock. */
function wireBack(
  m: ModuleBuilder,
  { twiddles, partial }: Ranks,
  x: string,
  start: Timed,
  exponent: Timed,
): string {
  const { time, width } = partial.before;
  m.comment("The third stage and the twiddles take words 0 to 3, then words 4 to 7.");
  const [low, high] = wordsOf(x, 2, 8 * width);
  const half = m.wire("half", 8 * width, { value: `${start(time)} ? ${low} : ${high}` });
  const third = wireLayer(m, "third", HALF_SPAN1, width, { x: half });
  const turned = wireTurn(m, "twiddled", twiddles, third, (word, when, bits) => {
    const times = (factor: number): string =>
      timesConstant(exponent(when - 1), bits - 3, bits, factor);
    const next = `${times(bitReverse(word, 3))} + (${start(when - 1)} ? ${times(0)} : ${times(1)})`;
    return m.reg(`exponent${word}_q`, bits, { next });
  });
  return `{${turned}, ${timed(m, turned, 8 * twiddles.after.width, 0)(1)}}`;
}

function applyRanks(
  { eighth, twiddles, partial }: Ranks,
  operands: readonly Frame[],
  exponents: Int32Array,
  skip: number,
): void {
  applyLayer(SPAN4, operands, skip > 0);
  applyTurn(eighth, operands, () => new Int32Array(exponents.length).fill(Number(!skip)));
  applyLayer(SPAN2, operands, skip > 1);
  applyLayer(SPAN1, operands, false);
  if (skip) return operands.forEach((word) => shiftWords(word, twiddles.shift, partial.rounding));
  for (const half of [0, 1]) {
    applyTurn(twiddles, operands.slice(4 * half, 4 * half + 4), (word) =>
      exponents.map((step) => step * (bitReverse(word, 3) + half)),
    );
  }
}

function build(request: ButterflyRequest, rotator: RotatorFactory): Butterfly {
  const ranks = buildRanks(request, rotator);
  const { eighth, twiddles, partial } = ranks;
  const latencyCycles = twiddles.after.time + 1;
  const leadCycles = Math.max(0, 1 - exponentTime(twiddles));
  const m = new ModuleBuilder(
    "fs_folded_radix8",
    [
      "fs_folded_radix8: a radix-8 butterfly every two clocks on four rotators, or two of radix 4",
      "or four of radix 2 every clock; decimation in frequency.",
      "",
      `Word l takes exp(-2 pi j k exponent / ${request.resolution}), where k is l bit-reversed. The`,
      `results are divided by 2^${request.shift}; the caller leaves room.`,
      "",
      `Latency: ${latencyCycles} enabled clocks from in_words; the controls come ${leadCycles} earlier.`,
    ].join("\n"),
  );
  m.ports(...butterflyPorts(request));
  const start = timed(m, m.input("start", 1, { summary: "a new butterfly" }), 1, -leadCycles);
  const skip = timed(m, m.input("skip", 2, { summary: "stages left out" }), 2, -leadCycles);
  const exponent = timed(m, "exponent", ceilLog2(request.resolution / 8), -leadCycles);

  const second = wireFront(m, ranks, request.inputWidth, skip);
  const whole = wireBack(m, ranks, second, start, exponent);
  m.comment("A partial pass needs no twiddles; it waits, so that every pass has one latency.");
  const rounded = wireTurn(m, "rounded", partial, second);
  const { time, width } = partial.after;
  const restored = wireTwist(m, "restored", rounded, width, skip(time), false);
  const waited = timed(m, restored, 16 * width, time)(latencyCycles);
  m.assign("out_words", `${skip(latencyCycles)} == 2'd0 ? ${whole} : ${waited}`);

  return {
    name: `folded ${rotator.name}`,
    decimation: "frequency",
    hardware: { module: m.build() },
    latencyCycles,
    leadCycles,
    intervalCycles: 2,
    partialIntervalCycles: 1,
    error: twiddles.after.error,
    structure: sumStructures(
      { butterflies: 1 },
      ...[SPAN4, SPAN2, HALF_SPAN1].map(layerStructure),
      eighth.structure,
      twiddles.structure,
    ),
    apply: (operands, exponents, control) => applyRanks(ranks, operands, exponents, control.skip),
  };
}

/**
 * A radix-8 butterfly with four rotators in place of seven, used twice each. A last pass of radix
 * 2 or 4 bypasses them and takes a group every clock. W8 is 181/256, which limits SQNR to 77 dB.
 */
export function foldedRadix8Butterfly(rotator: RotatorFactory): ButterflyFactory {
  return fixedPointFactory(`folded ${rotator.name}`, [8], (request) => build(request, rotator));
}
