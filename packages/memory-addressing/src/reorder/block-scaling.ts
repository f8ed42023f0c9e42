import {
  ModuleBuilder,
  ORDERS,
  ROUNDINGS,
  UsageError,
  ceilLog2,
  checkChoice,
  checkInteger,
  corePorts,
  range,
  roundNumber,
  roundingCode,
  slice,
  verilogModule,
  type CoreSignals,
  type FftCore,
  type Order,
  type Rounding,
  type Spectrum,
  type VerilogModule,
} from "@fftsmith/core";
import { delayLine, flagDelay } from "@fftsmith/rtl-lib";
import exponentText from "../../rtl/fs_block_exponent.v";
import shiftText from "../../rtl/fs_block_shift.v";
import { reordered } from "./order.js";

const exponentModule = verilogModule(exponentText);
const shiftModule = verilogModule(shiftText);

/** An input register and the shifter's two. */
const SCALER_CYCLES = 3;

export interface BlockScalingOptions {
  readonly outputWidth: number;
  /** "even" by default. */
  readonly rounding?: Rounding;
  /** "natural" by default; "unchanged" keeps the core's. */
  readonly order?: Order | "unchanged";
}

function scale(spectrum: Spectrum, width: number, rounding: Rounding): Spectrum {
  const limit = 2 ** (width - 1);
  let exponent = 0;
  for (const part of [spectrum.re, spectrum.im]) {
    for (const value of part) {
      while (value >= limit * 2 ** exponent || value < -limit * 2 ** exponent) exponent++;
    }
  }
  const shift = (value: number): number =>
    Math.min(limit - 1, roundNumber(value / 2 ** exponent, rounding));
  return {
    re: spectrum.re.map(shift),
    im: spectrum.im.map(shift),
    overflow: spectrum.overflow,
    exponent: new Int8Array(spectrum.re.length).fill(exponent),
  };
}

/**
 * Block floating point after a core whose words grow: each frame waits in the buffer that also
 * sorts it, and leaves divided by the least power of two that fits it in `outputWidth` bits.
 */
export function blockScaled(core: FftCore, options: BlockScalingOptions): FftCore {
  if (core.numberFormat !== "fixed" || core.exponentWidth) {
    throw new UsageError("block scaling needs a fixed-point core that has no exponent of its own");
  }
  const outputWidth = checkInteger("outputWidth", options.outputWidth, 2, core.outputWidth - 1);
  const rounding = checkChoice("rounding", options.rounding ?? "even", ROUNDINGS);
  const order = checkChoice("order", options.order ?? "natural", [...ORDERS, "unchanged"]);
  const exponentWidth = ceilLog2(core.outputWidth - outputWidth + 1);
  const signals = { ...core, outputWidth, exponentWidth };

  const held = reordered(core, order, (m, afterLastBeat) => {
    const parameters = {
      WORDS: 2 * core.lanes,
      IN_WIDTH: core.outputWidth,
      OUT_WIDTH: outputWidth,
    };
    m.instance({ module: exponentModule, parameters }, "peak", {
      clk: "clk",
      ce: "ce",
      valid: "core_out_valid",
      first: "core_out_first",
      x: "{core_out_im, core_out_re}",
      exponent: m.wire("exponent", exponentWidth),
    });
    const y = m.output("out_shift", exponentWidth, { summary: "one clock after out_first" });
    m.instance(delayLine(exponentWidth, afterLastBeat), "shift_delay", {
      clk: "clk",
      ce: "ce",
      x: "exponent",
      y,
    });
  });

  return {
    ...held,
    outputWidth,
    exponentWidth,
    module: scaler(held, signals, rounding),
    latencyCycles: held.latencyCycles + SCALER_CYCLES,
    facts: { ...held.facts, Scaling: "block floating point, one exponent a frame" },
    shape(settings) {
      const shape = held.shape(settings);
      return { ...shape, errorBound: shape.errorBound + 1 };
    },
    model: (frame, settings) => scale(held.model(frame, settings), outputWidth, rounding),
  };
}

function scaler(held: FftCore, signals: CoreSignals, rounding: Rounding): VerilogModule {
  const { lanes, outputWidth, exponentWidth } = signals;
  const m = new ModuleBuilder(
    "fs_block_scaled",
    `fs_block_scaled: an FFT core whose frames are scaled to ${outputWidth} bits and an exponent.`,
  );
  m.ports(...corePorts(signals));
  const connections = (held.module.ports ?? []).map(
    ({ name, width }) =>
      [name, name.startsWith("out_") ? m.wire(`wide_${name}`, width) : name] as const,
  );
  m.instance({ module: held.module }, "frames", Object.fromEntries(connections));

  const clock = { clk: "clk", ce: "ce" };
  m.reg("first_q", 1, { next: "wide_out_first" });
  m.reg("shift_q", exponentWidth);
  m.wire("shift", exponentWidth, { value: "first_q ? wide_out_shift : shift_q" });
  m.line("always @(posedge clk) if (ce) shift_q <= shift;");
  const parameters = {
    IN_WIDTH: held.outputWidth,
    OUT_WIDTH: outputWidth,
    ROUNDING: roundingCode(rounding),
  };
  for (const part of ["re", "im"]) {
    const wide = m.reg(`wide_${part}_q`, lanes * held.outputWidth, { next: `wide_out_${part}` });
    for (const lane of range(lanes)) {
      m.instance({ module: shiftModule, parameters }, `scale_${part}${lane}`, {
        ...clock,
        exponent: "shift",
        x: slice(wide, lane, held.outputWidth),
        y: slice(`out_${part}`, lane, outputWidth),
      });
    }
  }
  m.assign(
    "out_exponent",
    `{${lanes}{${m.reg("exponent_q", exponentWidth, { next: "shift_q" })}}}`,
  );

  const valid = { ...clock, rst: "rst", x: "wide_out_valid", y: "out_valid" };
  m.instance(flagDelay(SCALER_CYCLES), "valid_delay", valid);
  const tags = ["out_first", "out_last", "out_bin", "out_overflow"];
  m.instance(delayLine(2 + ceilLog2(held.size) + lanes, SCALER_CYCLES), "tag_delay", {
    ...clock,
    x: `{${tags.map((name) => `wide_${name}`).join(", ")}}`,
    y: `{${tags.join(", ")}}`,
  });
  return m.build();
}
