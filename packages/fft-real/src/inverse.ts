import {
  UsageError,
  bitReverse,
  ceilLog2,
  checkFrame,
  copyFrame,
  cornerMagnitude,
  emptyFrame,
  isPowerOfTwo,
  literal,
  permuteSpectrum,
  range,
  sumStructures,
  verilogModule,
  type CoreSignals,
  type FftCore,
  type Frame,
  type FrameLike,
  type ModuleBuilder,
  type ResolvedFftOptions,
} from "@fftsmith/core";
import { delayLine, flagDelay, frameCounterModule, ramModule, saturator } from "@fftsmith/rtl-lib";
import mirrorText from "../rtl/fs_hermitian_mirror.v";
import { enclose, halfCore, type RealOptions } from "./inner.js";
import { addUntangler, differenceRotator, untangle, untanglerStructure } from "./untangle.js";

const mirrorModule = verilogModule(mirrorText, frameCounterModule, ramModule);

const MAX_INNER_WIDTH = 34;
/** Enabled clocks from the last bin to the mirror's first k. */
const MIRROR_CYCLES = 2;

/** Whether `core` takes a word in every enabled clock, and so keeps up at half the clock rate. */
function isPipeline(core: FftCore): boolean {
  return core.frameCycles === core.size;
}

/** The core's enable, which gives each of its output words two clocks. */
function addPacing(wrapper: ModuleBuilder, inner: FftCore): void {
  wrapper.comment(
    isPipeline(inner)
      ? "From its first input on, the core runs in every other clock."
      : "The core runs in every other clock while it gives output.",
  );
  wrapper.reg("odd_q");
  if (isPipeline(inner)) {
    wrapper.reg("started_q");
    wrapper.line(
      "always @(posedge clk)",
      "  if (rst) {started_q, odd_q} <= 2'b01;",
      "  else if (ce && (started_q || core_in_valid)) {started_q, odd_q} <= {1'b1, !odd_q};",
    );
  } else {
    wrapper.line("always @(posedge clk) odd_q <= !rst && (odd_q ^ (ce && core_out_valid));");
  }
  wrapper.wire("core_runs", 1, { value: isPipeline(inner) ? "odd_q" : "odd_q || !core_out_valid" });
  wrapper.assign("core_ce", "ce && core_runs");
  wrapper.wire("waiting", 1, { value: "core_in_valid && !(core_runs && core_in_ready)" });
  wrapper.wire("front_ce", 1, { value: "ce && !waiting" });
  wrapper.assign("in_ready", `${wrapper.wire("mirror_ready")} && !waiting`);
}

/** One clock from the core's words to single samples. */
function addOutput(
  wrapper: ModuleBuilder,
  { size, outputWidth }: CoreSignals,
  inner: FftCore,
): void {
  const clock = { clk: "clk", ce: "ce" };
  wrapper.comment("Each complex word is two samples.");
  wrapper.instance(saturator(inner.outputWidth, outputWidth), "clamp", {
    x: "odd_q ? core_out_im : core_out_re",
    y: wrapper.wire("sample", outputWidth),
    overflow: wrapper.wire("overflow"),
  });
  wrapper.instance(flagDelay(1), "sample_valid", {
    ...clock,
    rst: "rst",
    x: "core_out_valid",
    y: "out_valid",
  });
  wrapper.instance(delayLine(3 + ceilLog2(size) + outputWidth, 1), "result", {
    ...clock,
    x: "{core_out_first && !odd_q, core_out_last && odd_q, core_out_bin, odd_q, overflow, sample}",
    y: "{out_first, out_last, out_bin, out_overflow, out_re}",
  });
  wrapper.assign("out_im", literal(0, outputWidth));
  wrapper.unused("core_in_last", "core_out_overflow");
}

/** Bins 0 to N/2, with the two that a real signal has real made so. */
function halfSpectrum(frame: FrameLike): Frame {
  const bins = copyFrame(frame);
  bins.im[0] = bins.im[bins.im.length - 1] = 0;
  return bins;
}

function wholeSpectrum(frame: Frame): Frame {
  const { re, im } = halfSpectrum(frame);
  const image = (part: Float64Array): Float64Array => part.slice(1, -1).reverse();
  return {
    re: Float64Array.from([...re, ...image(re)]),
    im: Float64Array.from([...im, ...image(im).map((x) => -x)]),
  };
}

/** The core that takes bins 0 to `size / 2` and gives `size` real samples. */
export function inverseCore(options: RealOptions, common: ResolvedFftOptions): FftCore {
  const { size } = options;
  const half = size / 2;
  const { inputWidth, outputWidth, totalShift } = common;
  const spare = MAX_INNER_WIDTH - 2 - inputWidth;
  if (spare < 0) {
    throw new UsageError(
      `a Hermitian inverse needs an inputWidth of at most ${inputWidth + spare}, got ${inputWidth}`,
    );
  }
  // An output with fraction bits needs them from the first rounding on.
  const fraction = Math.min(spare, Math.max(0, -totalShift));
  const width = inputWidth + 2 + fraction;
  const canOverflow = common.scaling === "scaled";
  const reversedCore = isPowerOfTwo(size) ? options.reversedInputCore : undefined;
  const reversed = reversedCore !== undefined;
  const inner = halfCore(
    reversedCore ?? options.core,
    half,
    common,
    // Its range is that of an unscaled output, which no exact sample reaches.
    { inputWidth: width, outputWidth: outputWidth + (canOverflow ? 1 : 0), scaling: "scaled" },
    reversed ? "bit-reversed" : "natural",
  );
  const { gain: innerGain, bins, errorBound: innerError } = inner.shape();
  if (Array.from(bins).some((bin, position) => bin !== position)) {
    throw new UsageError("a Hermitian inverse needs a core whose output is in natural order");
  }
  const order = range(half).map((position) =>
    reversed ? bitReverse(position, ceilLog2(half)) : position,
  );
  const rotator = differenceRotator(options.rotator, size, common, inputWidth, fraction);
  const unit = { rotator, shift: -fraction, outputWidth: width, saturate: true };
  const { absolute, relative } = rotator.error;
  const pairError = absolute + relative * cornerMagnitude(width - 1) + Math.SQRT2;

  const signals = { ...inner, size, inputWidth, outputWidth };
  const wrapper = enclose(
    "fs_real_inverse",
    `fs_real_inverse: ${size} real samples from bins 0 to ${half}, by a complex transform ` +
      `of ${half}.\n\n  z[n] = x[2 n] + j x[2 n + 1]\n\n` +
      "The forward core gets the spectrum of z backwards, which makes its transform the inverse.",
    signals,
    inner,
  );
  addPacing(wrapper, inner);
  const untangleCycles = addUntangler(wrapper, unit, {
    ce: "front_ce",
    mirror: {
      module: mirrorModule,
      parameters: { WIDTH: inputWidth, M: half, REVERSED: reversed },
    },
    inputs: {
      in_valid: "in_valid",
      in_ready: "mirror_ready",
      in_last: "in_last",
      in_re: "in_re",
      in_im: "in_im",
    },
    out_valid: "core_in_valid",
    out_re: "core_in_re",
    out_im: "core_in_im",
    // No exact value passes the limit, so clamping there only removes error.
    out_overflow: null,
  });
  addOutput(wrapper, signals, inner);
  // From the core's first input, which is the first of one in two clocks, to the first sample.
  const coreCycles = inner.latencyCycles + (isPipeline(inner) ? inner.latencyCycles : half);
  const stackWords = reversed && half > 4 ? half / 4 : half / 2;

  return {
    ...signals,
    summary: `${size}-point inverse FFT to a real signal, around a ${inner.summary}`,
    module: wrapper.build(),
    latencyCycles: half + MIRROR_CYCLES + untangleCycles + coreCycles,
    frameCycles: isPipeline(inner) ? size : size + inner.frameCycles,
    canOverflow,
    structure: sumStructures(inner.structure, untanglerStructure(unit, half + stackWords)),
    facts: {
      ...inner.facts,
      Equation:
        `X[k] = sum over n of x[n] exp(+2 pi j n k / N), N = ${size}, ` +
        "where x[N - n] = conj(x[n])",
      Overflow: canOverflow ? "saturates and sets the overflow bit" : "none, for any input",
      "Hermitian input":
        `a frame is x[0] to x[${half}], and the imaginary parts of those two are ignored; ` +
        `it gives ${size} real samples, and input is refused for half of that time`,
    },
    shape: () => ({
      size,
      inputLength: half + 1,
      inverse: true,
      gain: innerGain * 2 ** fraction,
      bins: range(size),
      errorBound: innerError + innerGain * half * pairError,
      reference: (frame, exact) => ({
        re: exact(wholeSpectrum(frame), true).re,
        im: new Float64Array(size),
      }),
    }),
    model(frame) {
      checkFrame(frame, half + 1, inputWidth);
      const { re, im } = halfSpectrum(frame);
      const image = { re: re.slice(1).reverse(), im: im.slice(1).reverse() };
      const pairs = inner.model(permuteSpectrum(untangle(unit, image, { re, im }), order));
      const result = { ...emptyFrame(size), overflow: new Uint8Array(size) };
      const limit = 2 ** (outputWidth - 1);
      [pairs.re, pairs.im].forEach((part, odd) =>
        part.forEach((value, position) => {
          const n = 2 * position + odd;
          result.re[n] = Math.max(-limit, Math.min(limit - 1, value));
          result.overflow[n] = Number(result.re[n] !== value);
        }),
      );
      return result;
    },
  };
}
