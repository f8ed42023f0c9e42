export type { LaneRotation, LaneRotators, LaneStage } from "./design.js";
export { mdcCore, mdcFft, type MdcCore, type MdcDetails, type MdcFft } from "./mdc.js";
export { MAX_LANES, type MdcOptions } from "./options.js";
export { serialCore } from "./serial.js";
