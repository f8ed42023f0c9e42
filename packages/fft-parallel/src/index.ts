export { parallelCore, parallelFft, type ParallelOptions } from "./parallel.js";
