export * from "./markdown.js";
export * from "./sections.js";
export * from "./suite.js";
