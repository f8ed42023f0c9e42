// Runs before any one package is packed, so that no tarball is stale or lacks its types.
import { isFullyBuilt } from "./lib/declarations.mjs";

if (!isFullyBuilt()) await import("./build.mjs");
