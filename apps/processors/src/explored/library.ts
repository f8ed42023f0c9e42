export { costTerms, estimateDesign } from "./cost/estimate.js";
export type { CostTerm, Estimate, Resources } from "./cost/tally.js";
export { explore, type Candidate, type Exploration } from "./search/explore.js";
export type { ExploreRequest } from "./search/request.js";
