import { UsageError, quote } from "@fftsmith/core";
import type { StageFormat } from "@fftsmith/fft-plan";

/** Reads `--stages`: `SHIFT` or `SHIFT:WIDTH` for each stage, with commas between. */
export function parseStages(text: string): StageFormat[] {
  return text.split(",").map((item) => {
    const match = /^\s*(-?\d+)(?::(\d+))?\s*$/.exec(item);
    if (!match) {
      throw new UsageError(
        `stages must give SHIFT or SHIFT:WIDTH for each stage, such as 0,2,0,2:16; got ${quote(text)}`,
      );
    }
    return { shift: Number(match[1]), ...(match[2] && { width: Number(match[2]) }) };
  });
}

/** The text from which `parseStages` reads `stages`. */
export function stagesText(stages: readonly StageFormat[]): string {
  return stages.map(({ shift, width }) => (width ? `${shift}:${width}` : shift)).join(",");
}
