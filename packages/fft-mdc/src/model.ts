import {
  checkFrame,
  copyFrame,
  roundNumber,
  type FrameLike,
  type Rounding,
  type Spectrum,
} from "@fftsmith/core";
import type { LaneDesign, LaneStage } from "./design.js";

function round({ re, im }: Spectrum, shift: number, rounding: Rounding): void {
  if (shift === 0) return;
  const scale = 2 ** -shift;
  for (let n = 0; n < re.length; n++) {
    re[n] = roundNumber(re[n] * scale, rounding);
    im[n] = roundNumber(im[n] * scale, rounding);
  }
}

function butterflies({ re, im, overflow }: Spectrum, { stage, turns }: LaneStage): void {
  const span = re.length >> stage;
  for (let b = span; b < re.length; b = (b + 1) | span) {
    const a = b - span;
    const bRe = turns[b] ? im[b] : re[b];
    const bIm = turns[b] ? -re[b] : im[b];
    re[b] = re[a] - bRe + 0;
    im[b] = im[a] - bIm + 0;
    re[a] += bRe;
    im[a] += bIm;
    overflow[a] = overflow[b] |= overflow[a];
  }
}

function rotate(data: Spectrum, { rotations, format }: LaneStage, rounding: Rounding): void {
  const turned = rotations.map(({ rotator, positions, exponents }) => {
    const re = new Float64Array(positions.length).map((_, beat) => data.re[positions[beat]]);
    const im = new Float64Array(positions.length).map((_, beat) => data.im[positions[beat]]);
    rotator.rotate(re, im, exponents);
    return { re, im };
  });
  round(data, format.shift, rounding);
  rotations.forEach(({ positions }, index) => {
    for (let beat = 0; beat < positions.length; beat++) {
      data.re[positions[beat]] = turned[index].re[beat];
      data.im[positions[beat]] = turned[index].im[beat];
    }
  });
}

function saturate({ re, im, overflow }: Spectrum, width: number): void {
  const limit = 2 ** (width - 1);
  for (const part of [re, im]) {
    for (let n = 0; n < part.length; n++) {
      if (part[n] >= -limit && part[n] < limit) continue;
      part[n] = part[n] < 0 ? -limit : limit - 1;
      overflow[n] = 1;
    }
  }
}

/** The flow graph on a whole frame, in place: natural order in, bit-reversed order out. */
export function laneModel(design: LaneDesign, frame: FrameLike): Spectrum {
  const { plan, rounding } = design;
  checkFrame(frame, plan.size, design.inputWidth);
  const data = { ...copyFrame(frame), overflow: new Uint8Array(plan.size) };
  for (const part of [data.re, data.im]) for (let n = 0; n < part.length; n++) part[n] += 0;
  for (const stage of design.stages) {
    round(data, stage.format.inputShift ?? 0, rounding);
    butterflies(data, stage);
    rotate(data, stage, rounding);
    if (stage.output.width < stage.rotated.width) saturate(data, stage.output.width);
  }
  return data;
}
