export { romModule, type RomField, type RomOptions } from "./rom.js";
export {
  TABLE_LAYOUTS,
  layoutFits,
  twiddleTable,
  type TableLayout,
  type TwiddleTable,
  type TwiddleTableOptions,
} from "./table.js";
export type { TwiddleTap } from "./taps.js";
export {
  MAX_FRACTION_BITS,
  MAX_RESOLUTION,
  TWIDDLE_FORMATS,
  twiddleValues,
  type TwiddleFormat,
  type TwiddleValues,
} from "./values.js";
