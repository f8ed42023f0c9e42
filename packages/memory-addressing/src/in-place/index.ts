export * from "./checker.js";
export * from "./groups.js";
export * from "./maps.js";
export * from "./modules.js";
export * from "./routes.js";
