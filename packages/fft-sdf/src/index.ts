export type { SdfStage } from "./describe.js";
export type { SdfOptions } from "./options.js";
export type { SdfCore } from "./pipeline.js";
export { sdfCore, sdfFft, type SdfFft } from "./sdf.js";
