export * from "./plan.js";
export * from "./rotator.js";
