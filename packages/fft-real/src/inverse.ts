import {
  UsageError,
  bitReverse,
  ceilLog2,
  checkFrame,
  copyFrame,
  cornerMagnitude,
  emptyFrame,
  literal,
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
import { frameCounter, frameCounterModule, ramModule, saturator } from "@fftsmith/rtl-lib";
import unzipText from "../rtl/fs_real_unzip.v";
import { enclose, halfCore, type RealOptions } from "./inner.js";
import {
  addUntangler,
  differenceRotator,
  untangle,
  untanglerStructure,
  type Untangler,
} from "./untangle.js";

const unzipModule = verilogModule(unzipText, frameCounterModule, ramModule);

const MAX_INNER_WIDTH = 34;
const UNZIP_LATENCY = 2;

/** Bins in, pairs to the core; returns the enabled clocks from the last bin to the first pair. */
function addFront(wrapper: ModuleBuilder, size: number, unit: Untangler): number {
  wrapper.comment("The core waits for the output buffer, and the mirror for the core.");
  wrapper.assign("core_ce", `ce && !${wrapper.wire("stall")}`);
  wrapper.wire("waiting", 1, { value: "core_in_valid && (stall || !core_in_ready)" });
  wrapper.assign("in_ready", `${wrapper.wire("mirror_ready")} && !waiting`);
  const counter = frameCounter(size / 2 + 1);
  const parameters = { ...counter.parameters, WIDTH: ceilLog2(size) };
  wrapper.instance({ ...counter, parameters }, "bin", {
    clk: "clk",
    rst: "rst",
    step: "ce && in_valid && in_ready",
    count: wrapper.wire("in_bin", ceilLog2(size)),
    first: null,
    last: "in_last",
  });
  return addUntangler(wrapper, unit, {
    ce: wrapper.wire("front_ce", 1, { value: "ce && !waiting" }),
    in_valid: "in_valid",
    in_ready: "mirror_ready",
    in_last: "in_last",
    in_bin: "in_bin",
    in_re: "in_re",
    in_im: "in_im",
    out_valid: "core_in_valid",
    out_re: "core_in_re",
    out_im: "core_in_im",
    // No exact value passes the limit, so clamping there only removes error.
    out_overflow: null,
  });
}

function addOutput(wrapper: ModuleBuilder, signals: CoreSignals, inner: FftCore): void {
  const { size, outputWidth } = signals;
  const clamp = inner.outputWidth > outputWidth;
  wrapper.comment("Each complex word is two samples.");
  const [in_even, in_odd] = ["re", "im"].map((part) => {
    const x = `core_out_${part}`;
    if (!clamp) return x;
    const y = wrapper.wire(`clamped_${part}`, outputWidth);
    const overflow = wrapper.wire(`overflow_${part}`);
    wrapper.instance(saturator(inner.outputWidth, outputWidth), `clamp_${part}`, {
      x,
      y,
      overflow,
    });
    return `{${overflow}, ${y}}`;
  });
  const parameters = { WIDTH: inner.outputWidth, M: size / 2, REVERSED: isReversed(inner) };
  wrapper.instance({ module: unzipModule, parameters }, "unzip", {
    clk: "clk",
    rst: "rst",
    ce: "ce",
    in_valid: "core_out_valid",
    in_even,
    in_odd,
    stall: "stall",
    out_valid: "out_valid",
    out_first: "out_first",
    out_last: "out_last",
    out_index: "out_bin",
    out_data: clamp ? "{out_overflow, out_re}" : "out_re",
  });
  if (!clamp) wrapper.assign("out_overflow", "1'b0");
  wrapper.assign("out_im", literal(0, outputWidth));
  wrapper.unused(
    ...["in_last", "out_first", "out_last", "out_bin", "out_overflow"].map(
      (port) => `core_${port}`,
    ),
  );
}

function isReversed(inner: FftCore): boolean {
  const bins = Array.from(inner.shape().bins);
  if (bins.every((bin, position) => bin === position)) return false;
  if (bins.every((bin, position) => bin === bitReverse(position, ceilLog2(inner.size))))
    return true;
  throw new UsageError("a Hermitian inverse needs a core in natural or bit-reversed order");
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
  // Its range is that of an unscaled output, which no exact sample reaches.
  const inner = halfCore(options, common, {
    inputWidth: width,
    outputWidth: outputWidth + (canOverflow ? 1 : 0),
    scaling: "scaled",
  });
  const { gain: innerGain, bins, errorBound: innerError } = inner.shape();
  const rotator = differenceRotator(options.rotator, size, common, inputWidth, fraction);
  const unit = { inverse: true, rotator, shift: -fraction, outputWidth: width, saturate: true };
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
  const untangleCycles = addFront(wrapper, size, unit);
  addOutput(wrapper, signals, inner);

  return {
    ...signals,
    summary: `${size}-point inverse FFT to a real signal, around a ${inner.summary}`,
    module: wrapper.build(),
    latencyCycles: half + untangleCycles + inner.latencyCycles + half - 1 + UNZIP_LATENCY,
    frameCycles: Math.max(size, inner.frameCycles),
    canOverflow,
    structure: sumStructures(inner.structure, untanglerStructure(unit), {
      memoryWords: half,
      memoryBits: size * inner.outputWidth,
    }),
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
      const pairs = inner.model(untangle(unit, image, { re, im }));
      const result = { ...emptyFrame(size), overflow: new Uint8Array(size) };
      const limit = 2 ** (outputWidth - 1);
      [pairs.re, pairs.im].forEach((part, odd) =>
        part.forEach((value, position) => {
          const n = 2 * bins[position] + odd;
          result.re[n] = Math.max(-limit, Math.min(limit - 1, value));
          result.overflow[n] = Number(result.re[n] !== value);
        }),
      );
      return result;
    },
  };
}
