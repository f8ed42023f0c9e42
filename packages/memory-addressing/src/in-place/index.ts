export * from "./checker.js";
export * from "./groups.js";
export * from "./maps.js";
export * from "./modules.js";
export * from "./radix16.js";
export * from "./routes.js";
