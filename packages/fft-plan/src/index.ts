export * from "./envelope.js";
export * from "./formats.js";
export * from "./named.js";
export * from "./parse.js";
export { MAX_LOG2_SIZE, matrixPlan, radix2k, treePlan, type Plan, type PlanTree } from "./plan.js";
export * from "./rotation.js";
