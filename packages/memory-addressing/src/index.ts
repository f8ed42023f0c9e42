export * from "./reorder/index.js";
