export { fftBlock, type ShellOptions } from "./block.js";
export { withDirection } from "./direction.js";
export { configWord } from "./layout.js";
export { resolveSettings, settingsOf, type InstantField } from "./settings.js";
export { frameTags, wrapCore } from "./wrap.js";
