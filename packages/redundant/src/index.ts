export * from "./booth.js";
export * from "./carry-save.js";
export * from "./dadda.js";
export * from "./modules.js";
export * from "./posibit.js";
export * from "./signed-digit.js";
