export { blockEntry, buildDesign, designArguments, findEntry, type Design } from "./design.js";
export { designFiles, fileChecksum } from "./files.js";
export { parseDesign, rebuildDesign, type StoredDesign } from "./json.js";
export { entryOptions, flagOf } from "./options.js";
