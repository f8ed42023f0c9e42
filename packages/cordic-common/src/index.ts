export * from "./angles.js";
export * from "./arithmetic.js";
export * from "./block.js";
export * from "./folded-rotator.js";
export * from "./folding.js";
export * from "./modules.js";
export * from "./shift-add-unit.js";
export * from "./terms.js";
