export { catalogue } from "./catalogue.js";
export * from "./design/index.js";
export type * from "./entry.js";
export { namedRotator, rotatorNames } from "./rotators/index.js";
export * from "./explored/library.js";
