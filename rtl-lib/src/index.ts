export * from "./hardware.js";
export * from "./modules.js";
