export {
  msrAdders,
  msrCoefficient,
  msrError,
  msrPartitions,
  msrValue,
  type MsrCoefficient,
  type MsrError,
  type MsrSignal,
} from "./coefficient.js";
export { PARK_128 } from "./published.js";
export { msrRotator, type MsrOptions } from "./rotator.js";
export { MSR_METHODS, bestMsr, searchMsr, type MsrSearch } from "./search.js";
