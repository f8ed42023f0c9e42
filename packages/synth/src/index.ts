export { formatReport } from "./format.js";
export { gateLevel, netlistFiles } from "./gate-level.js";
export { ICE40_DEVICES, type Design, type Ice40Device, type SynthOptions } from "./options.js";
export type * from "./report.js";
export { synthesize } from "./synthesize.js";
export { cacheFolder } from "./tools/cache.js";
export { countToggles, type ToggleOptions, type Toggles } from "./toggles.js";
export { prove, type Proof } from "./prove.js";
