import { UsageError, quote } from "@fftsmith/core";
import type { StageFormat } from "@fftsmith/fft-plan";

/** Reads `--stages`: `[INPUT_SHIFT+]SHIFT[:WIDTH]` for each stage, with commas between. */
export function parseStages(text: string): StageFormat[] {
  return text.split(",").map((item) => {
    const match = /^\s*(?:(\d+)\+)?(-?\d+)(?::(\d+))?\s*$/.exec(item);
    if (!match) {
      throw new UsageError(
        `stages must give [INPUT_SHIFT+]SHIFT[:WIDTH] for each stage, such as 1+0,2,0,1:16; got ${quote(text)}`,
      );
    }
    const [, inputShift, shift, width] = match;
    return {
      shift: Number(shift),
      ...(inputShift && { inputShift: Number(inputShift) }),
      ...(width && { width: Number(width) }),
    };
  });
}

/** The text from which `parseStages` reads `stages`. */
export function stagesText(stages: readonly StageFormat[]): string {
  return stages
    .map(
      ({ inputShift, shift, width }) =>
        `${inputShift ? `${inputShift}+` : ""}${shift}${width ? `:${width}` : ""}`,
    )
    .join(",");
}
