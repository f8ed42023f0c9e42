import {
  ceilLog2,
  cornerMagnitude,
  literal,
  packed,
  range,
  rotatorBound,
  roundNumber,
  sumStructures,
  widthFor,
  type Frame,
  type ModuleBuilder,
  type Rotator,
  type RotatorError,
  type RotatorFactory,
  type Rounding,
  type Structure,
} from "@fftsmith/core";
import type { ButterflyRequest } from "../butterfly.js";
import { layerModule } from "../modules.js";
import { CLOCK, rescale, roundingError, timed, wordsOf } from "../wiring.js";
import { Refused } from "./factory.js";

/** What is known of the words between two steps of a butterfly. */
export interface Level {
  /** Clocks since the butterfly's input. */
  readonly time: number;
  readonly width: number;
  /** The largest magnitude, in LSBs. */
  readonly bound: number;
  readonly error: RotatorError;
}

export function inputLevel({ inputWidth, inputBound }: ButterflyRequest): Level {
  return { time: 0, width: inputWidth, bound: inputBound, error: { absolute: 0, relative: 0 } };
}

/** One radix-2 stage; `turns` lists the words that take -j. */
export interface Layer {
  readonly words: number;
  readonly span: number;
  readonly inTime: boolean;
  readonly turns: readonly number[];
}

/** The stage of `span` in a butterfly of `radix`; an odd eighth of a turn is left to a rotator. */
export function layerOf(radix: number, span: number, inTime: boolean): Layer {
  const turns = range(radix).filter((word) => span > 1 && word & span && word & (span >> 1));
  return { words: radix, span, inTime, turns };
}

export function afterLayer({ time, width, bound, error }: Level): Level {
  const absolute = 2 * error.absolute;
  return { time: time + 1, width: width + 1, bound: 2 * bound, error: { ...error, absolute } };
}

export function layerStructure({ words }: Layer): Structure {
  return { adders: 2 * words };
}

/** Instantiates `fs_butterfly_layer` and returns its output, the wire `name`. */
export function wireLayer(
  m: ModuleBuilder,
  name: string,
  layer: Layer,
  width: number,
  ports: { x: string; turn?: string; bypass?: string },
): string {
  const mask = layer.turns.reduce((bits, word) => bits | (1 << word), 0);
  const parameters = {
    WORDS: layer.words,
    SPAN: layer.span,
    WIDTH: width,
    IN_TIME: layer.inTime,
    TURNS: literal(mask, layer.words),
  };
  const y = m.wire(name, 2 * layer.words * (width + 1));
  const connections = { ...CLOCK, turn: "1'b1", bypass: "1'b0", ...ports, y };
  m.instance({ module: layerModule, parameters }, `${name}_layer`, connections);
  return y;
}

function timesMinusJ({ re, im }: Frame): void {
  for (let n = 0; n < re.length; n++) {
    const real = re[n];
    re[n] = im[n];
    im[n] = 0 - real;
  }
}

function addAndSubtract(a: Float64Array, b: Float64Array): void {
  for (let n = 0; n < a.length; n++) {
    const upper = a[n];
    a[n] = upper + b[n];
    b[n] = upper - b[n];
  }
}

/** Divides by `2^shift` and rounds, in place. */
export function shiftWords({ re, im }: Frame, shift: number, rounding: Rounding): void {
  if (shift === 0) return;
  const scale = 2 ** -shift;
  for (let n = 0; n < re.length; n++) {
    re[n] = roundNumber(re[n] * scale, rounding);
    im[n] = roundNumber(im[n] * scale, rounding);
  }
}

/** The model of `fs_butterfly_layer`. */
export function applyLayer(layer: Layer, operands: readonly Frame[], bypass: boolean): void {
  if (bypass) return operands.forEach((operand) => shiftWords(operand, -1, "truncate"));
  operands.forEach((lower, word) => {
    if (!(word & layer.span)) return;
    const turned = layer.turns.includes(word);
    if (turned && layer.inTime) timesMinusJ(lower);
    addAndSubtract(operands[word - layer.span].re, lower.re);
    addAndSubtract(operands[word - layer.span].im, lower.im);
    if (turned && !layer.inTime) timesMinusJ(lower);
  });
}

/** The exponents that one word's rotator sees. */
export interface Angles {
  readonly resolution: number;
  readonly exponents: readonly number[];
}

/** A rank of rotators. A word without one is rescaled and delayed to match. */
export interface Turn {
  readonly rotators: readonly (Rotator | undefined)[];
  readonly shift: number;
  readonly rounding: Rounding;
  readonly before: Level;
  readonly after: Level;
  readonly structure: Structure;
}

export interface TurnOptions {
  readonly factory: RotatorFactory;
  readonly angles: readonly (Angles | undefined)[];
  readonly shift: number;
  /** By default just enough. */
  readonly width?: number;
}

/** Builds the rotators of a rank. */
export function buildTurn(request: ButterflyRequest, before: Level, options: TurnOptions): Turn {
  const { twiddleWidth, rounding } = request;
  const { factory, shift } = options;
  const inputBound = Math.min(before.bound, cornerMagnitude(before.width));
  const scaled = inputBound / 2 ** shift;
  const width = options.width ?? widthFor(scaled * (1 + 2 ** (2 - twiddleWidth)) + 4);
  const shared = { inputWidth: before.width, inputBound, outputWidth: width, twiddleWidth };

  const byAngles = new Map<Angles, Rotator>();
  const rotators = options.angles.map((angles) => {
    if (!angles) return undefined;
    const built = byAngles.get(angles) ?? factory.build({ ...angles, ...shared, shift, rounding });
    if ("refused" in built) {
      throw new Refused(
        `rotator ${factory.name} cannot build W${angles.resolution}: ${built.refused}`,
      );
    }
    if (built.gain !== 1) {
      throw new Refused(
        `rotator ${factory.name} has gain ${built.gain}, but some words skip it; it needs 1`,
      );
    }
    if (!options.width && rotatorBound(built) >= 2 ** (width - 1)) {
      throw new Refused(`rotator ${factory.name} has too much error; raise twiddleWidth`);
    }
    byAngles.set(angles, built);
    return built;
  });

  const built = rotators.filter((rotator) => rotator !== undefined);
  const rounded = Math.SQRT2 * roundingError({ shift, rounding });
  const absolute = Math.max(rounded, ...built.map(({ error }) => error.absolute));
  const growth = 1 + Math.max(0, ...built.map(({ error }) => error.relative));
  const after: Level = {
    time: before.time + Math.max(Number(shift > 0), ...built.map((r) => r.latencyCycles)),
    width,
    bound: scaled * growth + absolute,
    error: {
      absolute: (before.error.absolute / 2 ** shift) * growth + absolute,
      relative: (1 + before.error.relative) * growth - 1,
    },
  };
  const structure = sumStructures(...built.map((rotator) => rotator.structure));
  return { rotators, shift, rounding, before, after, structure };
}

/** A rank with no rotators: it only rounds to the butterfly's output. */
export function buildRounding(request: ButterflyRequest, before: Level, shift: number): Turn {
  const factory: RotatorFactory = { name: "none", build: () => ({ refused: "it has no angles" }) };
  const angles = range(request.radix).map(() => undefined);
  return buildTurn(request, before, { factory, angles, shift, width: request.outputWidth });
}

/** The earliest clock at which a rotator of the rank wants its exponent. */
export function exponentTime({ rotators, before }: Turn): number {
  return before.time - Math.max(0, ...rotators.map((rotator) => rotator?.leadCycles ?? 0));
}

/** Wires a rank and returns its output. `exponentOf` gives a word's exponent at a clock. */
export function wireTurn(
  m: ModuleBuilder,
  name: string,
  turn: Turn,
  x: string,
  exponentOf?: (word: number, time: number, width: number) => string,
): string {
  const { rotators, before, after, shift, rounding } = turn;
  const parts = wordsOf(x, 2 * rotators.length, before.width);
  const words = rotators.map((rotator, word) => {
    const [in_re, in_im] = parts.slice(2 * word);
    const label = `${name}${word}`;
    if (rotator && exponentOf) {
      const width = ceilLog2(rotator.request.resolution);
      const exponent = exponentOf(word, before.time - rotator.leadCycles, width);
      const [out_re, out_im] = ["re", "im"].map((part) => m.wire(`${label}_${part}`, after.width));
      const ports = { ...CLOCK, exponent, in_re, in_im, out_re, out_im };
      m.instance(rotator.hardware, `${label}_rotator`, ports);
    } else {
      const format = { from: before.width, to: after.width, shift, rounding };
      rescale(m, `${label}_re`, in_re, format);
      rescale(m, `${label}_im`, in_im, format);
    }
    m.wire(label, 2 * after.width, { value: `{${label}_im, ${label}_re}` });
    return timed(
      m,
      label,
      2 * after.width,
      before.time + (rotator?.latencyCycles ?? 0),
    )(after.time);
  });
  return m.wire(name, 2 * words.length * after.width, { value: packed(words) });
}

/** The model of a rank. */
export function applyTurn(
  turn: Turn,
  operands: readonly Frame[],
  exponentsOf?: (word: number) => ArrayLike<number>,
): void {
  operands.forEach((operand, word) => {
    const rotator = turn.rotators[word];
    if (rotator && exponentsOf) rotator.rotate(operand.re, operand.im, exponentsOf(word));
    else shiftWords(operand, turn.shift, turn.rounding);
  });
}

/** Verilog for the unsigned `x`, of `from` bits, times a small constant, in `to` bits. */
export function timesConstant(x: string, from: number, to: number, factor: number): string {
  const terms = range(ceilLog2(factor + 1))
    .filter((bit) => (factor >> bit) & 1)
    .map((bit) => {
      const zeros = (count: number): string[] => (count > 0 ? [literal(0, count)] : []);
      return packed([...zeros(bit), x, ...zeros(to - from - bit)]);
    });
  return terms.join(" + ") || literal(0, to);
}
