import {
  bitReverse,
  ceilLog2,
  isPowerOfTwo,
  type FftBlock,
  type FftFacts,
  type Interface,
} from "@fftsmith/core";
import { bitRange, byteLayout, dataLayout, userLayout, type Layout } from "./layout.js";

/** The order of the output at the initial settings, by name where it has one. */
export function orderOf(fft: FftFacts): FftBlock["order"] {
  const { size } = fft.shape();
  const bins = Array.from(fft.shape().bins);
  if (bins.every((bin, position) => bin === position)) return "natural";
  const bits = ceilLog2(size);
  const reversed = bins.every((bin, position) => bin === bitReverse(position, bits));
  return isPowerOfTwo(size) && bins.length === size && reversed ? "bit-reversed" : bins;
}

function equation(fft: FftFacts): string {
  const { size, inverse } = fft.shape();
  const runtime = fft.config.some((field) => field.name === "inverse");
  const sum = `X[k] = sum over n of x[n] exp(${inverse ? "+" : "-"}2 pi j n k / N), N = ${size}`;
  return runtime ? `${sum}; the setting inverse makes the sign +` : sum;
}

function format(fft: FftFacts, width: number): string {
  const part = fft.numberFormat === "fixed" ? `${width}-bit two's complement` : fft.numberFormat;
  const lanes = fft.lanes > 1 ? `; lane l of beat t is sample ${fft.lanes} t + l` : "";
  return `${part} parts${lanes}`;
}

function scale(fft: FftFacts): string {
  const { gain } = fft.shape();
  const log2 = Math.log2(gain);
  const factor = gain !== 1 && Number.isInteger(log2) ? `2^${log2}` : String(gain);
  return `${factor}, so X[k] = output${fft.exponentWidth ? " * 2^exponent" : ""} / ${factor}`;
}

function fieldList({ fields }: Layout): string {
  const named = fields.map((field) => `${field.name} ${bitRange(field)}`);
  return (named.length > 8 ? [...named.slice(0, 4), "...", named.at(-1)] : named).join(", ");
}

function packing(fft: FftFacts): Record<string, string> {
  const layout = byteLayout(fft.config);
  const settings = fft.config.map(({ name, min, max, initial, summary }, index) => [
    `Setting ${name}`,
    `s_axis_config_tdata${bitRange(layout.fields[index])}, ${min} to ${max}, ` +
      `${initial} after reset: ${summary}`,
  ]);
  return {
    "Input tdata": `${fieldList(dataLayout(fft.lanes, fft.inputWidth))}; any padding is ignored`,
    "Output tdata": `${fieldList(dataLayout(fft.lanes, fft.outputWidth))}; sign-extended to bytes`,
    "Output tuser": `${fieldList(userLayout(fft))}; the other bits are 0`,
    ...Object.fromEntries(settings),
  };
}

/** What the datasheet and the top's header say: the interface's facts, then the core's own. */
export function describe(fft: FftFacts, port: Interface): Record<string, string> {
  const order = orderOf(fft);
  const clocks = port === "bare" ? "enabled clocks" : "clocks";
  const facts = {
    Equation: fft.facts.Equation ?? equation(fft),
    Input: format(fft, fft.inputWidth),
    Output: format(fft, fft.outputWidth),
    Order:
      typeof order === "string"
        ? order
        : `bins ${order.slice(0, 8).join(", ")}${order.length > 8 ? ", ..." : ""}`,
    Gain: scale(fft),
    Overflow: fft.facts.Overflow ?? (fft.canOverflow ? "flagged" : "none, for any input"),
    Latency:
      `${fft.latencyCycles} ${clocks} from first input to first output; ` +
      `a frame every ${fft.frameCycles} ${clocks}`,
    ...(port === "axis" && packing(fft)),
  };
  return { ...facts, ...fft.facts, ...facts };
}

/** The header of a top module: its summary, then a wrapped line for each fact. */
export function headerText(summary: string, facts: Readonly<Record<string, string>>): string {
  const fold = (line: string): string => line.replace(/(?=.{96})(.{1,93}) /g, "$1\n  ");
  const lines = Object.entries(facts).map(([heading, text]) => `${heading}: ${text}`);
  return [`fs_top: ${summary}`, "", ...lines].map(fold).join("\n");
}
