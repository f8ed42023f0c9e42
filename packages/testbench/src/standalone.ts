// The part of the package that runs anywhere, browsers included.
export { standaloneTestbench } from "./bench/bench.js";
export type { Traffic } from "./bench/frame.js";
