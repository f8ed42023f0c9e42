export { romModule, type RomField, type RomOptions } from "./rom.js";
export {
  TABLE_LAYOUTS,
  twiddleTable,
  type TableLayout,
  type TwiddleTable,
  type TwiddleTableOptions,
  type TwiddleTap,
} from "./table.js";
export { MAX_FRACTION_BITS, MAX_RESOLUTION, twiddleValues, type TwiddleValues } from "./values.js";
