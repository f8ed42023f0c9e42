export * from "./grouped.js";
export { carrySaveGroupModule, linearRotationModule } from "./grouped-hardware.js";
export {
  CHEN_BINARY32,
  CHEN_BINARY64,
  groupSchedule,
  type GroupSchedule,
  type Prediction,
} from "./schedule.js";
export * from "./sincos.js";
