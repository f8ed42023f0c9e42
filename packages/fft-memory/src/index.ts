export * from "./butterfly.js";
