import {
  ModuleBuilder,
  buildRotator,
  ceilLog2,
  literal,
  rotatorPorts,
  widthFor,
  type Rotator,
  type RotatorRequest,
  type Structure,
  type VerilogModule,
} from "@fftsmith/core";
import { delayLine, quarterTurnRotator, rounder } from "@fftsmith/rtl-lib";
import { arithmeticFor, type Arithmetic } from "./arithmetic.js";
import { foldExponent, type Fold } from "./folding.js";
import type { VectorWires } from "./shift-add-unit.js";

/** What a core gets: wires of the rotator's module, and their formats. */
export interface CoreWires extends VectorWires {
  /** Bits in x and y, in and out. */
  readonly width: number;
  /** How many of them are below the input's LSB. */
  readonly fractionBits: number;
  /** The folded angle, in steps of the resolution; signed under the "nearest" fold. */
  readonly angle: string;
  /** log2(resolution) - 2. */
  readonly angleWidth: number;
}

/** What a core gives back. */
export interface WiredCore extends VectorWires {
  /** Enabled clocks from its input to `x` and `y`. */
  readonly latencyCycles: number;
  readonly structure: Structure;
  /** Two bits: further quarter turns for the fold to make, two clocks before the core's input. */
  readonly quarters?: string;
}

/** A core that turns `x + jy` anticlockwise by a folded angle. `S` is what it derives from one. */
export interface FoldedDesign<S> {
  /** The technique; the module is `fs_<name>_rotator`. */
  readonly name: string;
  /** For the module's header. */
  readonly summary: string;
  readonly fold: Fold;
  /** Bits kept below the output's LSB; see `guardBitsFor`. */
  readonly guardBits: number;
  /** The most that a vector grows anywhere in the core. */
  readonly peakGain: number;
  /** The furthest that roundings move the core's result, in its LSBs; see `noiseBound`. */
  readonly noise: number;
  readonly relativeError: number;
  /** 1 by default. */
  readonly gain?: number;
  /** The core's result is too large by `2^resultShift`, which rounding takes out; 0 by default. */
  readonly resultShift?: number;
  /** Enabled clocks by which the core wants the angle before x and y. */
  readonly leadCycles: number;
  /** Adds the core to the rotator's module, which has `clk` and `ce`. */
  wire(top: ModuleBuilder, core: CoreWires): WiredCore;
  /** Called once for each angle that the model meets. */
  schedule(angle: number): S;
  /** The model of `WiredCore.quarters`. */
  quarters?(schedule: S): number;
  /** The model of the core. */
  turn<T>(math: Arithmetic<T>, x: T, y: T, schedule: S): readonly [T, T];
}

/** Declares `name` as `value`, `cycles` enabled clocks later, and returns the name. */
export function delayed(
  top: ModuleBuilder,
  name: string,
  width: number,
  value: string,
  cycles: number,
): string {
  if (cycles === 0) return top.wire(name, width, { value });
  top.wire(name, width);
  top.instance(delayLine(width, cycles), `${name}_delay`, {
    clk: "clk",
    ce: "ce",
    x: value,
    y: name,
  });
  return name;
}

interface Layout {
  readonly width: number;
  readonly fractionBits: number;
  /** Bits that the final rounding drops. */
  readonly dropped: number;
  readonly leadCycles: number;
}

/** Drives `<x>` and `<y>` with the input turned by `count` quarters. */
function wireQuarterTurn(
  top: ModuleBuilder,
  request: RotatorRequest,
  layout: Layout,
  count: string,
  counts: readonly number[],
): void {
  const format = { outputWidth: layout.width, shift: -layout.fractionBits };
  const turn = buildRotator(quarterTurnRotator(), {
    ...request,
    ...format,
    resolution: 4,
    exponents: counts,
  });
  top.instance(turn.hardware, "fold", {
    clk: "clk",
    ce: "ce",
    exponent: counts.length === 1 ? literal(counts[0], 2) : count,
    in_re: "in_re",
    in_im: "in_im",
    out_re: "folded_y",
    out_im: "folded_x",
  });
  if (counts.length === 1) top.unused(count);
}

function buildModule<S>(
  request: RotatorRequest,
  design: FoldedDesign<S>,
  layout: Layout,
  counts: readonly number[],
): { module: VerilogModule; core: WiredCore } {
  const { resolution, outputWidth, shift, rounding } = request;
  const { width, fractionBits, dropped, leadCycles } = layout;
  const name = `fs_${design.name.replaceAll("-", "_")}_rotator`;
  const gain = design.gain === undefined || design.gain === 1 ? "" : `${design.gain.toFixed(6)} * `;
  const top = new ModuleBuilder(
    name,
    `${name}: ${design.summary}

  out = round(${gain}in * exp(-2 pi j exponent / ${resolution}) / 2^${shift})

Inside, x is the imaginary part and y the real, so that the turn is anticlockwise.
They have ${width} bits, ${fractionBits} of them below the input's LSB.
Overflow: none while |in| <= ${Math.floor(request.inputBound)}.
Timing: exponent comes ${leadCycles} enabled clocks before its sample. No reset.`,
  );
  top.ports(...rotatorPorts(request));

  const angleWidth = ceilLog2(resolution) - 2;
  const [high, low] = [`[${angleWidth + 1}:${angleWidth}]`, `[${angleWidth - 1}:0]`];
  const angle = delayed(
    top,
    "angle",
    angleWidth,
    `exponent${low}`,
    leadCycles + 1 - design.leadCycles,
  );
  const [x, y] = [top.wire("folded_x", width), top.wire("folded_y", width)];
  const core = design.wire(top, { x, y, width, fractionBits, angle, angleWidth });

  top.comment("Whole quarter turns are a swap and negations, ahead of the rest.");
  const carry = design.fold === "nearest" ? ` + {1'b0, exponent[${angleWidth - 1}]}` : "";
  const quadrant = delayed(top, "quadrant", 2, `exponent${high}${carry}`, leadCycles - 1);
  const next = core.quarters ? `${quadrant} + ${core.quarters}` : quadrant;
  wireQuarterTurn(top, request, layout, top.reg("quarters_q", 2, { next }), counts);

  top.comment("Round once, at the end.");
  for (const [part, source] of Object.entries({ re: core.y, im: core.x })) {
    const rounded = top.wire(`rounded_${part}`, outputWidth);
    const round = rounder(width, outputWidth, dropped, rounding);
    top.instance(round, `round_${part}`, { x: source, y: rounded });
    top.assign(
      `out_${part}`,
      dropped ? top.reg(`${part}_q`, outputWidth, { next: rounded }) : rounded,
    );
  }
  return { module: top.build(), core };
}

/**
 * Makes a rotator of a core for small angles: folds the circle, sizes the words, rounds the
 * result and states the error. The request must pass `refuseUnfoldable`.
 */
export function foldedRotator<S>(request: RotatorRequest, design: FoldedDesign<S>): Rotator {
  const { resolution, shift, rounding } = request;
  const fractionBits = Math.max(0, design.guardBits - shift);
  const peak = request.inputBound * Math.max(1, design.peakGain) * (1 + 2 ** -40);
  const width = fractionBits + Math.max(2, widthFor(peak + 2 * design.noise * 2 ** -fractionBits));
  const dropped = fractionBits + shift + (design.resultShift ?? 0);
  // The fold takes a clock, so the core has its angle a clock earlier than the ports show.
  const leadCycles = Math.max(1, design.leadCycles - 1);

  const schedules = new Map<number, S>();
  const steps = new Map<number, { quarters: number; schedule: S }>();
  const stepFor = (exponent: number): { quarters: number; schedule: S } => {
    let step = steps.get(exponent);
    if (!step) {
      const { quarters, angle } = foldExponent(exponent, resolution, design.fold);
      const schedule = schedules.get(angle) ?? design.schedule(angle);
      schedules.set(angle, schedule);
      step = { quarters: (quarters + (design.quarters?.(schedule) ?? 0)) & 3, schedule };
      steps.set(exponent, step);
    }
    return step;
  };
  const counts = request.exponents.map((exponent) =>
    design.quarters
      ? stepFor(exponent).quarters
      : foldExponent(exponent, resolution, design.fold).quarters,
  );
  const layout = { width, fractionBits, dropped, leadCycles };
  const { module, core } = buildModule(request, design, layout, [...new Set(counts)].sort());

  const math = arithmeticFor(width);
  const lastStep = dropped === 0 ? 0 : rounding === "truncate" ? Math.SQRT2 : Math.SQRT1_2;
  return {
    name: design.name,
    request,
    hardware: { module },
    latencyCycles: 1 + core.latencyCycles + (dropped ? 1 : 0),
    leadCycles,
    gain: design.gain ?? 1,
    error: { absolute: lastStep + design.noise / 2 ** dropped, relative: design.relativeError },
    structure: { rotators: 1, ...core.structure },
    rotate(re, im, exponents) {
      for (let n = 0; n < re.length; n++) {
        const { quarters, schedule } = stepFor(exponents[n]);
        const sign = quarters & 2 ? -1 : 1;
        const x = math.of(sign * (quarters & 1 ? -re[n] : im[n]), fractionBits);
        const y = math.of(sign * (quarters & 1 ? im[n] : re[n]), fractionBits);
        const turned = design.turn(math, x, y, schedule);
        im[n] = math.round(turned[0], dropped, rounding);
        re[n] = math.round(turned[1], dropped, rounding);
      }
    },
  };
}
