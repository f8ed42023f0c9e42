export * from "./hardware.js";
export * from "./modules.js";
export * from "./quarter-turn.js";
export * from "./requantize.js";
