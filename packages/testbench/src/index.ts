export { assertMatchesModel, simulate, type SimulateOptions, type Simulation } from "./simulate.js";
export {
  assertLintClean,
  installedSimulators,
  runVerilog,
  SIMULATORS,
  type Simulator,
  type SimulatorOptions,
} from "./simulators.js";
export * from "./standalone.js";
export * from "./rotator-conformance.js";
