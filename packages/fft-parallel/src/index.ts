export { parallelCore, parallelFft, type ParallelOptions } from "./parallel.js";
export {
  redundantParallelCore,
  redundantParallelFft,
  type RedundantAngle,
  type RedundantParallelOptions,
  type RedundantRotator,
} from "./redundant.js";
export {
  fftError,
  twiddleSites,
  type FftError,
  type HalvingFft,
  type TwiddleApproximation,
  type TwiddleSite,
} from "./error-model.js";
export {
  allocateAdders,
  sizeSharedRotator,
  type Allocation,
  type Candidate,
  type CandidateSearch,
  type OptimiserOptions,
} from "./optimisers.js";
