export * from "./ric.js";
export type { RicScaleOptions } from "./scale.js";
export {
  ricSchedule,
  type CoarseEntry,
  type PreciseWindow,
  type RicAngleOptions,
  type RicSchedule,
  type Rotation,
} from "./schedule.js";
