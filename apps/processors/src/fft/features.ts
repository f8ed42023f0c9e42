import type { OptionSpec } from "../entry.js";
import type { Architecture, CoreRequest } from "./architecture.js";

/** Options that wrap the core of any architecture. */
export const featureOptions: readonly OptionSpec[] = [];

/** The architecture's core, inside the features that the request turns on. */
export function buildWithFeatures(
  architecture: Architecture,
  request: CoreRequest,
): ReturnType<Architecture["build"]> {
  return architecture.build(request);
}
