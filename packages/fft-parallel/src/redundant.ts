import {
  MAX_SAMPLE_WIDTH,
  ModuleBuilder,
  UsageError,
  bitReverse,
  checkFrame,
  checkPowerOfTwo,
  corePorts,
  cornerMagnitude,
  literal,
  range,
  resolveFftOptions,
  slice,
  sumStructures,
  verilogModule,
  type CoreSignals,
  type FftBlock,
  type FftCore,
  type FftOptions,
  type FrameLike,
  type Hardware,
  type RotatorError,
  type Spectrum,
  type Structure,
  type VerilogModule,
} from "@fftsmith/core";
import { bitReversedOrder } from "@fftsmith/memory-addressing";
import {
  addPosibits,
  digitsFromBinary,
  digitsValue,
  fromPosibits,
  negatePosibits,
  posibitAddModule,
  toPosibits,
  type PosibitWord,
} from "@fftsmith/redundant";
import { delayLine, flagDelay } from "@fftsmith/rtl-lib";
import { fftBlock } from "@fftsmith/stream";
import butterflyText from "../rtl/fs_digit_butterfly.v";

const butterflyModule = verilogModule(butterflyText, posibitAddModule);
const PARTS = ["re", "im"] as const;
const CLOCK = { clk: "clk", ce: "ce" };

/** `quadrant` quarter turns anticlockwise, then `angle / 2^fractionBits` radians. */
export interface RedundantAngle {
  readonly quadrant: number;
  readonly angle: number;
}

/** A unit-gain rotator on posibit-negabit digits, such as `ricCore` of `@fftsmith/cordic-ric`. */
export interface RedundantRotator {
  readonly fractionBits: number;
  /** Ports: `clk, ce, quadrant, angle, in_re, in_im, out_re, out_im`. */
  readonly hardware: Hardware;
  readonly latencyCycles: number;
  readonly peakGain: number;
  readonly error: RotatorError;
  readonly structure: Structure;
  model(re: PosibitWord, im: PosibitWord, angle: RedundantAngle): readonly PosibitWord[];
}

export interface RedundantParallelOptions extends Pick<
  FftOptions,
  "name" | "inputWidth" | "order" | "direction" | "interface"
> {
  readonly size: number;
  /** Builds the rotator for words of `width` digits. */
  rotator(width: number): RedundantRotator;
  /** The nearest angle to a twiddle factor's, such as `digitAngle` of `@fftsmith/cordic-redundant`. */
  angle(exponent: number, resolution: number, fractionBits: number): RedundantAngle;
  /** Keeps every rotator whole, able to turn by any angle, where synthesis would fold its constant in. */
  readonly liveAngles?: boolean;
}

/** One butterfly: `upper + W lower` and `upper - W lower`. */
interface Butterfly {
  readonly upper: number;
  readonly lower: number;
  readonly angle: RedundantAngle;
}

interface Design extends CoreSignals {
  readonly rotator: RedundantRotator;
  readonly columns: readonly (readonly Butterfly[])[];
}

/** The narrowest words that no frame overflows, with their rotator and the error that it makes. */
function fitWidth(
  options: RedundantParallelOptions,
  log2Size: number,
  inputWidth: number,
): { width: number; rotator: RedundantRotator; error: number } {
  for (let width = inputWidth + log2Size + 1; width <= MAX_SAMPLE_WIDTH; width++) {
    const rotator = options.rotator(width);
    const { absolute } = rotator.error;
    const relative = rotator.error.relative + 2 ** -(rotator.fractionBits + 1);
    let [bound, error, peak] = [cornerMagnitude(inputWidth), 0, 0];
    for (let column = 0; column < log2Size; column++) {
      const added = relative * bound + absolute;
      peak = rotator.peakGain * bound + absolute;
      [bound, error] = [2 * bound + added, 2 * error + added];
    }
    if (Math.max(bound, peak) < 2 ** (width - 1)) return { width, rotator, error };
  }
  throw new UsageError(`words of ${MAX_SAMPLE_WIDTH} digits would overflow; lower inputWidth`);
}

function model(design: Design, frame: FrameLike): Spectrum {
  const { size, outputWidth: width, rotator, columns } = design;
  checkFrame(frame, size, design.inputWidth);
  const words = range(size).map((position) =>
    PARTS.map((part) => {
      const value = frame[part]?.[bitReverse(position, columns.length)] ?? 0;
      return toPosibits(digitsFromBinary(BigInt(value), width), width);
    }),
  );
  for (const { upper, lower, angle } of columns.flat()) {
    const a = words[upper];
    const b = rotator.model(words[lower][0], words[lower][1], angle);
    words[upper] = a.map((word, part) => addPosibits(word, b[part], width, true));
    words[lower] = a.map((word, part) =>
      addPosibits(word, negatePosibits(b[part], width), width, true),
    );
  }
  const [re, im] = PARTS.map((_, part) =>
    Float64Array.from(words, (word) => Number(digitsValue(fromPosibits(word[part], width)))),
  );
  return { re, im, overflow: new Uint8Array(size) };
}

function wire(
  design: Design,
  header: string,
  latencyCycles: number,
  liveAngles: boolean,
): VerilogModule {
  const { size, inputWidth, outputWidth: width, rotator, columns } = design;
  const m = new ModuleBuilder("fs_redundant_fft", header);
  m.ports(...corePorts(design));
  const declare = (name: string): string[] =>
    PARTS.map((part) => m.wire(`${name}_${part}`, 2 * width));

  m.comment("To digits, in bit-reversed order: only the sign is worth less than nothing.");
  const words = range(size).map((position) =>
    PARTS.map((part) => {
      const low = bitReverse(position, columns.length) * inputWidth;
      const sign = `in_${part}[${low + inputWidth - 1}]`;
      const posibits = `1'b0, {${width - inputWidth}{${sign}}}, in_${part}[${low + inputWidth - 2}:${low}]`;
      return m.wire(`s0_${position}_${part}`, 2 * width, {
        value: `{~${sign}, ${literal(-1, width - 1)}, ${posibits}}`,
      });
    }),
  );
  columns.forEach((column, index) => {
    const stage = `s${index + 1}`;
    m.comment(`Stage ${index + 1}`);
    for (const { upper, lower, angle } of column) {
      const [a, b] = [declare(`${stage}_waited${upper}`), declare(`${stage}_turned${lower}`)];
      if (liveAngles) m.line('(* keep_hierarchy = "yes" *)');
      m.instance(rotator.hardware, `${stage}_rotator${lower}`, {
        ...CLOCK,
        quadrant: literal(angle.quadrant, 2),
        angle: literal(angle.angle, rotator.fractionBits + 1),
        in_re: words[lower][0],
        in_im: words[lower][1],
        out_re: b[0],
        out_im: b[1],
      });
      const waiting = { ...CLOCK, x: `{${words[upper].join(", ")}}`, y: `{${a.join(", ")}}` };
      m.instance(delayLine(4 * width, rotator.latencyCycles), `${stage}_wait${upper}`, waiting);
      for (const position of [upper, lower]) words[position] = declare(`${stage}_${position}`);
      PARTS.forEach((part, n) => {
        const ports = {
          ...CLOCK,
          a: a[n],
          b: b[n],
          sum: words[upper][n],
          difference: words[lower][n],
        };
        m.instance(
          { module: butterflyModule, parameters: { WIDTH: width } },
          `${stage}_butterfly${upper}_${part}`,
          ports,
        );
      });
    }
  });

  m.comment("Back to two's complement: the only carry chains in the datapath.");
  words.forEach((word, bin) =>
    PARTS.forEach((part, n) => {
      const next = `${slice(word[n], 0, width)} - ~${slice(word[n], 1, width)}`;
      m.assign(slice(`out_${part}`, bin, width), m.reg(`bin${bin}_${part}_q`, width, { next }));
    }),
  );
  m.instance(flagDelay(latencyCycles), "valid_delay", {
    ...CLOCK,
    rst: "rst",
    x: "in_valid",
    y: "out_valid",
  });
  m.assign("{in_ready, in_last, out_first, out_last}", "4'b1111");
  m.assign("{out_bin, out_overflow}", literal(0, columns.length + size));
  return m.build();
}

/**
 * A forward radix-2 decimation-in-time core, a frame a clock, whose data stay in signed digits from
 * the first stage to the last. Every butterfly has a rotator of its own. The gain is 1.
 */
export function redundantParallelCore(options: RedundantParallelOptions): FftCore {
  const { size } = options;
  const log2Size = checkPowerOfTwo("size", size, 2, 64);
  const common = resolveFftOptions(size, options);
  const { width, rotator, error } = fitWidth(options, log2Size, common.inputWidth);
  const columns = range(log2Size).map((column) => {
    const span = 1 << column;
    const uppers = range(size).filter((position) => !(position & span));
    return uppers.map((upper) => ({
      upper,
      lower: upper + span,
      angle: options.angle(upper % span, 2 * span, rotator.fractionBits),
    }));
  });
  const signals: CoreSignals = {
    size,
    lanes: size,
    numberFormat: "fixed",
    inputWidth: common.inputWidth,
    outputWidth: width,
    exponentWidth: 0,
    config: [],
  };
  const design = { ...signals, rotator, columns };
  const summary = `${size}-point FFT, fully parallel, on ${width} signed digits`;
  const latencyCycles = log2Size * (rotator.latencyCycles + 1) + 1;
  const header = `fs_redundant_fft: ${summary}.\n\nLatency: ${latencyCycles} enabled clocks`;
  const core: FftCore = {
    ...signals,
    summary,
    module: wire(design, header, latencyCycles, options.liveAngles ?? false),
    gaps: true,
    latencyCycles,
    frameCycles: 1,
    canOverflow: false,
    structure: sumStructures(
      ...columns.flat().map(() => ({ ...rotator.structure, rotators: 1, butterflies: 1 })),
    ),
    facts: { Angles: `${rotator.fractionBits} fraction bits of a radian` },
    shape: () => ({
      size,
      inputLength: size,
      inverse: false,
      gain: 1,
      bins: range(size),
      errorBound: error,
    }),
    model: (frame) => model(design, frame),
  };
  return common.order === "natural" ? core : bitReversedOrder(core);
}

/** `redundantParallelCore` as a finished block. */
export function redundantParallelFft(options: RedundantParallelOptions): FftBlock {
  const core = redundantParallelCore(options);
  return fftBlock(core, resolveFftOptions(core.size, options));
}
