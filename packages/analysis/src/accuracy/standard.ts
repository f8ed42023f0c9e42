import { measureAccuracy, type Accuracy, type MeasuredFft } from "./meter.js";
import { halfScaleNoise, type FftInput } from "./stimuli.js";

/** The accuracy that every published figure states: 100 frames of half-scale noise, seed 1. */
export function standardAccuracy(fft: MeasuredFft & FftInput): Accuracy {
  return measureAccuracy(fft, halfScaleNoise(fft, 100));
}
