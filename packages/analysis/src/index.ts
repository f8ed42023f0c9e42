export * from "./accuracy/mean-spectrum.js";
export * from "./accuracy/meter.js";
export * from "./accuracy/numpy-random.js";
export * from "./accuracy/standard.js";
export * from "./accuracy/stimuli.js";
export * from "./accuracy/transform.js";
