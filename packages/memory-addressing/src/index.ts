export * from "./in-place/index.js";
export * from "./reorder/index.js";
