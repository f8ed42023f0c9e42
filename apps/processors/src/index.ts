export { catalogue } from "./catalogue.js";
export type * from "./entry.js";
export { namedRotator, rotatorNames } from "./rotators/index.js";
