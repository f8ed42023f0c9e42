import {
  ModuleBuilder,
  UsageError,
  packWords,
  range,
  type CycleVectors,
  type FftCore,
  type FftFacts,
  type FrameLike,
  type Row,
  type TestFrame,
  type VerilogModule,
} from "@fftsmith/core";
import { sampleBits } from "./layout.js";

/** Whether a data port holds one two's-complement number, rather than packed or floating ones. */
function isSigned(fft: FftFacts): boolean {
  return fft.lanes === 1 && fft.numberFormat === "fixed";
}

function checkFitsBare(core: FftCore): void {
  if (core.config.length) {
    const names = core.config.map((field) => field.name).join(", ");
    throw new UsageError(`interface bare has no port to set ${names} at run time; use axis`);
  }
  const { inputLength, bins } = core.shape();
  const [beatsIn, beatsOut] = [inputLength / core.lanes, bins.length / core.lanes];
  if (beatsIn !== core.frameCycles || beatsOut !== core.frameCycles) {
    throw new UsageError(
      `interface bare moves data on every clock, but this core takes ${beatsIn} beats and ` +
        `gives ${beatsOut} every ${core.frameCycles} clocks; use axis`,
    );
  }
}

/** The top module with the `bare` ports. */
export function bareModule(core: FftCore, header: string): VerilogModule {
  checkFitsBare(core);
  const { lanes, inputWidth, outputWidth, exponentWidth } = core;
  const signed = isSigned(core);
  const top = new ModuleBuilder("fs_top", header);
  const connections = {
    clk: top.input("clk"),
    rst: top.input("rst", 1, { summary: "synchronous; a frame starts on the next enabled clock" }),
    ce: top.input("ce", 1, { summary: "low holds everything" }),
    in_re: top.input("in_re", lanes * inputWidth, { signed }),
    in_im: top.input("in_im", lanes * inputWidth, { signed }),
    out_re: top.output("out_re", lanes * outputWidth, { signed }),
    out_im: top.output("out_im", lanes * outputWidth, { signed }),
  };
  top.output("out_start", 1, { summary: "the first beat of an output frame" });
  top.instance({ module: core.module }, "core", {
    ...connections,
    in_valid: "1'b1",
    in_ready: null,
    in_last: null,
    out_valid: top.wire("out_valid"),
    out_first: top.wire("out_first"),
    out_last: null,
    out_bin: null,
    out_overflow: core.canOverflow
      ? top.output("out_overflow", lanes, { summary: "the sample saturated, or its source did" })
      : null,
    ...(exponentWidth && {
      out_exponent: top.output("out_exponent", lanes * exponentWidth, {
        summary: "the sample is worth 2^out_exponent times its value",
      }),
    }),
  });
  top.assign("out_start", "out_valid && out_first");
  return top.build();
}

/** `frames` back to back, then zeros until the last answer is out. */
export function bareVectors(fft: FftFacts, frames: readonly TestFrame[]): CycleVectors {
  const { lanes, latencyCycles } = fft;
  const word = (values: FrameLike["im"], beat: number, width: number): bigint => {
    const words = range(lanes).map((lane) =>
      sampleBits(values?.[beat * lanes + lane] ?? 0, fft.numberFormat),
    );
    return isSigned(fft) ? words[0] : packWords(words, width);
  };
  const inputs: Row[] = [];
  const expected: Row[] = range(latencyCycles).map(() => ({ out_start: 0n }));
  for (const frame of frames) {
    const { re, im, overflow, exponent } = fft.model(frame, frame.settings);
    for (let beat = 0; beat < fft.frameCycles; beat++) {
      const flags = (values: Uint8Array | Int8Array, width: number): bigint =>
        packWords(values.subarray(beat * lanes, (beat + 1) * lanes), width);
      inputs.push({
        in_re: word(frame.re, beat, fft.inputWidth),
        in_im: word(frame.im, beat, fft.inputWidth),
      });
      expected.push({
        out_re: word(re, beat, fft.outputWidth),
        out_im: word(im, beat, fft.outputWidth),
        out_start: BigInt(beat === 0),
        ...(fft.canOverflow && { out_overflow: flags(overflow, 1) }),
        ...(exponent && { out_exponent: flags(exponent, fft.exponentWidth) }),
      });
    }
  }
  while (inputs.length < expected.length) inputs.push({ in_re: 0n, in_im: 0n });
  return { protocol: "cycles", inputs, expected };
}
