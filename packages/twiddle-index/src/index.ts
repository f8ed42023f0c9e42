export * from "./accumulating-index.js";
export * from "./coefficient-generator.js";
export * from "./switching.js";
export * from "./twiddle-index.js";
export * from "./twiddle-unit.js";
