import {
  MAX_SAMPLE_WIDTH,
  UsageError,
  ceilLog2,
  checkFrame,
  cornerMagnitude,
  emptyFrame,
  isPowerOfTwo,
  range,
  sumStructures,
  verilogModule,
  type CoreSignals,
  type FftCore,
  type Frame,
  type ResolvedFftOptions,
  type VerilogModule,
} from "@fftsmith/core";
import { frameCounter, ramModule } from "@fftsmith/rtl-lib";
import mirrorText from "../rtl/fs_real_mirror.v";
import { enclose, halfCore, type RealOptions } from "./inner.js";
import {
  addUntangler,
  differenceRotator,
  untangle,
  untanglerStructure,
  type Untangler,
} from "./untangle.js";

const mirrorModule = verilogModule(mirrorText, ramModule);

function forwardModule(
  signals: CoreSignals,
  inner: FftCore,
  unit: Untangler,
): { module: VerilogModule; untangleCycles: number } {
  const { size } = signals;
  const wrapper = enclose(
    "fs_real_forward",
    `fs_real_forward: bins 0 to ${size / 2} of ${size} real samples, from a complex transform ` +
      `of ${size / 2}.\n\n  z[n] = x[2 n] + j x[2 n + 1]`,
    signals,
    inner,
  );
  wrapper.comment("The core's output comes in bursts that fit between the reads, or it waits.");
  wrapper.wire("mirror_ready");
  wrapper.wire("stall", 1, { value: "core_out_valid && !mirror_ready" });
  wrapper.assign("core_ce", "ce && !stall");

  wrapper.comment("Two samples make one complex word.");
  wrapper.wire("taken", 1, { value: "ce && in_valid && in_ready" });
  wrapper.reg("odd_q");
  wrapper.reg("even_q", signals.inputWidth);
  wrapper.line(
    "always @(posedge clk) begin",
    "  odd_q <= !rst && (odd_q ^ taken);",
    "  if (taken) even_q <= in_re;",
    "end",
  );
  wrapper.assign("in_ready", "!odd_q || (core_in_ready && !stall)");
  wrapper.assign("in_last", "odd_q && core_in_last");
  wrapper.assign("core_in_valid", "odd_q && in_valid");
  wrapper.assign("{core_in_im, core_in_re}", "{in_re, even_q}");

  const untangleCycles = addUntangler(wrapper, unit, {
    ce: "ce",
    mirror: { module: mirrorModule, parameters: { WIDTH: inner.outputWidth, M: inner.size } },
    inputs: {
      in_valid: "core_out_valid",
      in_ready: "mirror_ready",
      in_last: "core_out_last",
      in_bin: "{1'b0, core_out_bin}",
      in_re: "core_out_re",
      in_im: "core_out_im",
    },
    out_valid: "out_valid",
    out_re: "out_re",
    out_im: "out_im",
    out_overflow: "out_overflow",
  });
  const counter = frameCounter(size / 2 + 1);
  const parameters = { ...counter.parameters, WIDTH: ceilLog2(size) };
  wrapper.instance({ ...counter, parameters }, "bin", {
    clk: "clk",
    rst: "rst",
    step: "ce && out_valid",
    count: "out_bin",
    first: "out_first",
    last: "out_last",
  });
  wrapper.unused("in_im", "core_out_first", "core_out_overflow");
  return { module: wrapper.build(), untangleCycles };
}

/** The core that takes `size` real samples and gives bins 0 to `size / 2`. */
export function forwardCore(options: RealOptions, common: ResolvedFftOptions): FftCore {
  const { size } = options;
  const half = size / 2;
  const { inputWidth, outputWidth, totalShift } = common;
  // Where low bits are dropped anyway, one is kept until the last rounding.
  const guard = totalShift > 0 ? 1 : 0;
  const width = outputWidth + guard - (common.scaling === "unscaled" ? 1 : 0);
  if (width + 3 > MAX_SAMPLE_WIDTH) {
    const widest = outputWidth - (width + 3 - MAX_SAMPLE_WIDTH);
    throw new UsageError(`a real transform needs an outputWidth of at most ${widest}`);
  }
  const inner = halfCore(options.core, half, common, {
    inputWidth,
    outputWidth: width,
    scaling: "unscaled",
    order: "bit-reversed",
  });
  const { gain: innerGain, bins, errorBound: innerError } = inner.shape();
  const rotator = differenceRotator(options.rotator, size, common, width, 0);

  const largestBin = half * cornerMagnitude(inputWidth) * innerGain + Math.SQRT2 * innerError;
  const turnError = rotator.error.absolute + rotator.error.relative * 2 * largestBin;
  const gain = innerGain / 2 ** guard;
  const errorBound =
    (2 * innerError + turnError / 2) / 2 ** guard + (common.rounding === "truncate" ? 1 : 0.5);
  const saturate = size * 2 ** (inputWidth - 1) * gain + errorBound >= 2 ** (outputWidth - 1);
  const unit = { rotator, shift: 1 + guard, outputWidth, saturate };
  const signals = { ...inner, size, outputWidth };
  const { module, untangleCycles } = forwardModule(signals, inner, unit);
  // A core of 3 x 2^k points gives three bursts, a third of its frame time apart.
  const fillCycles = isPowerOfTwo(half) ? half : (2 * inner.frameCycles + half) / 3;

  return {
    ...signals,
    summary: `${size}-point FFT of a real signal, around a ${inner.summary}`,
    module,
    // Its last input is half a frame later than the core's would be, and then the buffer fills.
    latencyCycles: half + inner.latencyCycles + fillCycles + untangleCycles,
    frameCycles: half + inner.frameCycles,
    canOverflow: saturate,
    structure: sumStructures(inner.structure, untanglerStructure(unit, half)),
    facts: {
      ...inner.facts,
      Equation: `X[k] = sum over n of x[n] exp(-2 pi j n k / N), N = ${size}, k = 0 to ${half}`,
      Overflow: saturate ? "saturates and sets the overflow bit" : "none, for any input",
      "Real input": `the imaginary part is ignored; a frame of ${size} samples gives ${half + 1} bins`,
    },
    shape: () => ({
      size,
      inputLength: size,
      inverse: false,
      gain,
      bins: range(half + 1),
      errorBound,
      reference(frame, exact) {
        const { re, im } = exact({ re: frame.re, im: new Float64Array(size) }, false);
        return { re: re.subarray(0, half + 1), im: im.subarray(0, half + 1) };
      },
    }),
    model({ re: samples }) {
      checkFrame({ re: samples }, size, inputWidth);
      const every = (first: number): number[] => range(half).map((n) => samples[2 * n + first]);
      const spectrum = inner.model({ re: every(0), im: every(1) });
      const z = emptyFrame(half + 1);
      for (const part of ["re", "im"] as const) {
        spectrum[part].forEach((value, position) => (z[part][bins[position]] = value));
        z[part][half] = z[part][0];
      }
      const image: Frame = { re: z.re.toReversed(), im: z.im.toReversed() };
      return untangle(unit, z, image);
    },
  };
}
