export * from "./grouped.js";
export {
  CHEN_BINARY32,
  CHEN_BINARY64,
  groupSchedule,
  type GroupSchedule,
  type Prediction,
} from "./schedule.js";
export * from "./sincos.js";
