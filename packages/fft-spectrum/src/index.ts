export { withMixer, type MixerOptions } from "./mixer.js";
export { averagedPower, type PowerBlock, type PowerOptions } from "./power.js";
export { WINDOWS, windowWeights, withWindow, type Window, type WindowOptions } from "./window.js";
