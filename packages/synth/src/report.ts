import type { Target } from "@fftsmith/core";
import type { Ice40Device } from "./options.js";

/** Cells, counted as the target's own reports count them. What a target lacks is 0. */
export interface Resources {
  /** xc7: LUT1 to LUT6, INV and `lutsAsMemory`. ECP5: LUT4 and two for each CCU2C. iCE40: SB_LUT4. */
  readonly luts: number;
  /** xc7: the part of `luts` that is shift registers and distributed RAM. */
  readonly lutsAsMemory: number;
  readonly flipFlops: number;
  /** CARRY4, CCU2C or SB_CARRY. */
  readonly carries: number;
  /** DSP48E1, MULT18X18D or SB_MAC16. */
  readonly dsp: number;
  /** RAMB18 (a RAMB36 is two), DP16KD or SB_RAM40_4K. */
  readonly blockRams: number;
  /** ECP5: DPR16X4, which are not in `luts`. */
  readonly distributedRams: number;
  /** asic: cell area, with no wiring. */
  readonly areaUm2?: number;
  /** asic: that area in two-input NAND gates. */
  readonly gates?: number;
}

/** The cells of one instance and all under it. `["(top)"]` is the top module's own logic. */
export interface ModuleResources extends Resources {
  /** Instance names from the top down. */
  readonly path: readonly string[];
}

export interface PathEnds {
  readonly from: string;
  readonly to: string;
}

/** The most of each kind on any path between registers or ports; the paths may differ. */
export interface LogicDepth {
  readonly luts: number;
  readonly carryChains: number;
  /** DSP blocks crossed without meeting a register of theirs. */
  readonly dsp: number;
  readonly lutPath: PathEnds;
  readonly carryPath: PathEnds;
}

export interface SynthReport extends Resources {
  readonly top: string;
  readonly target: Target;
  /** The number of cells of each type. */
  readonly cells: Readonly<Record<string, number>>;
  /** The entries with a path of one name add up to the whole. */
  readonly modules: readonly ModuleResources[];
  /** FPGA targets. */
  readonly depth?: LogicDepth;
  /** iCE40, when nextpnr is installed. */
  readonly device?: Ice40Device;
  readonly logicCells?: number;
  readonly fits?: boolean;
  /** With `timing`: for iCE40 between registers, if the design fits; for asic ports count too. */
  readonly fmaxMhz?: number;
  readonly fmaxBySeed?: readonly number[];
  readonly criticalPathNs?: number;
  readonly criticalPath?: PathEnds;
  /** The version of each tool that ran. */
  readonly tools: Readonly<Record<string, string>>;
}
