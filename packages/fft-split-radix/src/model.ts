import {
  checkFrame,
  copyFrame,
  roundNumber,
  type Frame,
  type FrameLike,
  type Spectrum,
} from "@fftsmith/core";
import type { SplitDesign, SplitStage } from "./design.js";
import { isOdd, stageResolution } from "./schedule.js";

function butterflies(design: SplitDesign, stage: number, { re, im }: Frame): void {
  const half = re.length >> stage;
  for (let block = 0; block < 2 ** (stage - 1); block++) {
    const odd = isOdd(design, stage, block);
    for (let a = 2 * half * block, b = a + half; a < (2 * block + 1) * half; a++, b++) {
      const xRe = odd ? im[b] : re[b];
      const xIm = odd ? -re[b] : im[b];
      re[b] = re[a] + xRe;
      im[b] = im[a] + xIm;
      re[a] -= xRe;
      im[a] -= xIm;
    }
  }
}

function multiply(
  design: SplitDesign,
  { stage, shift, exponents, rotator }: SplitStage,
  data: Frame,
): void {
  const positions = new Int32Array(exponents.length)
    .map((_, n) => n)
    .filter((n) => exponents[n] !== 0);
  const zeros = 2 ** ((rotator?.request.shift ?? shift) - shift);
  const [re, im] = [data.re, data.im].map((part) =>
    new Float64Array(positions.length).map((_, n) => part[positions[n]] * zeros + 0),
  );
  const step = (rotator?.request.resolution ?? 0) / stageResolution(design, stage);
  rotator?.rotate(
    re,
    im,
    positions.map((position) => exponents[position] * step),
  );

  const scale = 2 ** -shift;
  for (const [part, products] of [
    [data.re, re],
    [data.im, im],
  ]) {
    for (let n = 0; n < part.length; n++) part[n] = roundNumber(part[n] * scale, design.rounding);
    positions.forEach((position, n) => (part[position] = products[n]));
  }
}

/** The flow graph on a whole frame, in place: position t ends with bin N - 1 - bitReverse(t). */
export function splitModel(design: SplitDesign, frame: FrameLike): Spectrum {
  const size = 2 ** design.log2Size;
  checkFrame(frame, size, design.inputWidth);
  const data = copyFrame(frame);
  for (const stage of design.stages) {
    butterflies(design, stage.stage, data);
    multiply(design, stage, data);
  }
  const limit = 2 ** (design.pipelineWidth - 1);
  const clamp = (value: number): number => Math.max(-limit, Math.min(limit - 1, value));
  const [re, im] = [data.re.map(clamp), data.im.map(clamp)];
  const overflow = new Uint8Array(size).map((_, n) =>
    Number(re[n] !== data.re[n] || im[n] !== data.im[n]),
  );
  return { re, im, overflow };
}
