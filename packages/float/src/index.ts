export * from "./format.js";
export * from "./hardware.js";
export * from "./model.js";
export * from "./stimulus.js";
