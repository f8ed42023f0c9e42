export * from "./accuracy/mean-spectrum.js";
export * from "./accuracy/meter.js";
export * from "./accuracy/numpy-random.js";
export * from "./accuracy/standard.js";
export * from "./accuracy/stimuli.js";
export * from "./accuracy/transform.js";
export * from "./cost/dsp.js";
export * from "./cost/fit.js";
export * from "./noise/predict.js";
export * from "./noise/rotator-noise.js";
export {
  analyzeRadix2k,
  radix2kFormats,
  type Radix2kAnalysis,
  type Radix2kDesign,
  type Radix2kSetting,
  type Radix2kStage,
} from "./radix2k/model.js";
export * from "./radix2k/search.js";
export * from "./search/anneal.js";
export * from "./search/pareto.js";
