import type { Accuracy } from "@fftsmith/analysis";
import { isFftBlock, type Block, type FftBlock } from "@fftsmith/core";
import { figure } from "./terminal.js";

/** The fields that open a command's JSON result, under the names that `design.json` gives them. */
export function describeBlock(block: Block): Record<string, string | number> {
  const common = { top: block.name, kind: block.kind, latencyCycles: block.latencyCycles };
  if (!isFftBlock(block)) return common;
  const { size, lanes, numberFormat, inputWidth, outputWidth, gain } = block;
  return { ...common, size, lanes, numberFormat, inputWidth, outputWidth, gain };
}

export function accuracyFields(accuracy: Accuracy): Record<string, number> {
  const { frames, sqnrDb, rmsError, worstError, meanError, overflows } = accuracy;
  return { frames, sqnrDb, rmsError, worstError, meanError, overflows };
}

export function sqnrText(sqnrDb: number): string {
  return sqnrDb === Infinity ? "no error at all" : `${sqnrDb.toFixed(1)} dB`;
}

export function accuracyRows(fft: FftBlock, accuracy: Accuracy): (string | number)[][] {
  const { frames, sqnrDb, worstError, overflows } = accuracy;
  const unit = fft.numberFormat === "fixed" ? "LSB" : "of the largest bin";
  return [
    ["Frames", frames],
    ["SQNR", sqnrText(sqnrDb)],
    ["Worst error", `${figure(worstError, 3)} ${unit}`],
    ...(overflows
      ? [["Overflows", `${overflows} outputs are flagged; lower --scale, or widen the design`]]
      : []),
  ];
}
