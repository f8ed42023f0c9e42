export * from "./butterfly.js";
export {
  selectorInterpolator,
  selectorSubtractMultiply,
  type SelectorOptions,
} from "./operators.js";
export * from "./pass.js";
