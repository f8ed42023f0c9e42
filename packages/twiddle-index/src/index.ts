export * from "./twiddle-index.js";
