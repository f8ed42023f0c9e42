export { type RealOptions } from "./inner.js";
export { realCore, realFft } from "./real.js";
