import {
  ModuleBuilder,
  ceilLog2,
  checkFrame,
  copyFrame,
  corePorts,
  packed,
  range,
  slice,
  type FftCore,
} from "@fftsmith/core";
import { delayLine, flagDelay, frameCounter } from "@fftsmith/rtl-lib";

/**
 * A core that is no FFT but uses every signal of one, and all that the contract allows: it reads
 * its setting a clock late and can pause after a frame. It flips the bits `mask` of each real part.
 */
export function toyCore({
  size = 8,
  lanes = 1,
  width = 10,
  latency = 3,
  pause = 0,
  configured = false,
  exponentWidth = 0,
  bins = range(size),
  numberFormat = "fixed" as FftCore["numberFormat"],
} = {}): FftCore {
  const config = configured
    ? [{ name: "mask", width: 3, min: 1, max: 5, initial: 2, summary: "bits to flip" }]
    : [];
  const signals = {
    size,
    lanes,
    numberFormat,
    inputWidth: width,
    outputWidth: width,
    exponentWidth,
    config,
  };
  const beats = size / lanes;
  const fixed = numberFormat === "fixed";
  const top = new ModuleBuilder("fs_toy", "fs_toy: a core for tests.");
  top.ports(...corePorts(signals));
  const control = { clk: "clk", rst: "rst" };
  const countWidth = Math.max(1, ceilLog2(beats));
  top.wire("take", 1, { value: "in_valid && in_ready" });
  top.instance(frameCounter(beats), "taken", {
    ...control,
    step: "ce && take",
    count: top.wire("unused_count", countWidth),
    first: null,
    last: "in_last",
  });
  top.reg("pause_q", 4);
  top.line(
    "always @(posedge clk) if (rst) pause_q <= 0;",
    `  else if (ce) pause_q <= take && in_last ? ${pause} : in_ready ? 0 : pause_q - 1;`,
  );
  top.assign("in_ready", "pause_q == 0");
  top.reg("mask_q", width, { next: configured ? `{${width - 3}'d0, cfg_mask}` : "0" });
  top.instance(flagDelay(latency), "valid", { ...control, ce: "ce", x: "take", y: "out_valid" });
  top.instance(delayLine(2 * lanes * width, latency - 1), "data", {
    clk: "clk",
    ce: "ce",
    x: `{in_im, in_re${configured ? ` ^ {${lanes}{mask_q}}` : ""}}`,
    y: top.wire("delayed", 2 * lanes * width),
  });
  top.unused("mask_q");
  top.assign("{out_im, out_re}", top.reg("out_q", 2 * lanes * width, { next: "delayed" }));
  top.instance(frameCounter(beats), "given", {
    ...control,
    step: "ce && out_valid",
    count: top.wire("count", countWidth),
    first: "out_first",
    last: "out_last",
  });
  const binWidth = ceilLog2(size);
  top.wire("bin", countWidth + binWidth, { value: `{${binWidth}'d0, count} * ${lanes}` });
  top.assign("out_bin", slice("bin", 0, binWidth));
  top.unused("bin");
  const low = (port: string, bits: number) =>
    packed(range(lanes).map((lane) => `${port}[${lane * width} +: ${bits}]`));
  top.assign("out_overflow", fixed ? low("out_re", 1) : "0");
  if (exponentWidth) top.assign("out_exponent", low("out_im", exponentWidth));

  return {
    ...signals,
    summary: "a toy",
    module: top.build(),
    gaps: true,
    latencyCycles: latency,
    frameCycles: beats + pause,
    canOverflow: fixed,
    structure: {},
    facts: {},
    shape: () => ({
      size,
      inputLength: size,
      inverse: false,
      gain: 1,
      bins,
      errorBound: 0,
    }),
    model(frame, settings) {
      checkFrame(frame, size, fixed ? width : undefined);
      const { re, im } = copyFrame(frame);
      if (configured) re.forEach((value, n) => (re[n] = value ^ (settings?.mask ?? 2)));
      return {
        re,
        im,
        overflow: Uint8Array.from(re, (value) => (fixed ? value & 1 : 0)),
        ...(exponentWidth && {
          exponent: Int8Array.from(im, (value) => value & (2 ** exponentWidth - 1)),
        }),
      };
    },
  };
}
