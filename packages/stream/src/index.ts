export { fftBlock, type ShellOptions } from "./block.js";
export { headerText } from "./describe.js";
export { withDirection } from "./direction.js";
export { configWord } from "./layout.js";
export { type PrefixOptions } from "./prefix/field.js";
export { insertPrefix } from "./prefix/insert.js";
export { removePrefix } from "./prefix/remove.js";
export { placeRotator, type RotatorWiring } from "./rotate.js";
export { resolveSettings, settingsOf, type InstantField } from "./settings.js";
export {
  buildInnerCore,
  configPorts,
  frameTags,
  latchSettings,
  referenceOf,
  samplePorts,
  wrapCore,
  type CoreBuilder,
  type FrameTiming,
} from "./wrap.js";
export { withSchedule, type ScheduleOptions } from "./schedule.js";
