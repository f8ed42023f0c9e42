import {
  UsageError,
  checkChoice,
  checkInteger,
  checkPowerOfTwo,
  quote,
  resolveFftOptions,
  type ConfigField,
  type FftOptions,
  type NumberFormat,
  type ResolvedFftOptions,
  type RotatorFactory,
} from "@fftsmith/core";
import {
  BANK_MAPS,
  GROUP_ORDERS,
  type BankMapKind,
  type GroupOrder,
} from "@fftsmith/memory-addressing";
import { rotatorButterfly } from "../butterflies/rotator-butterfly.js";
import type { ButterflyFactory } from "../butterfly.js";

export interface MemoryOptions extends FftOptions {
  /** The longest transform: a power of two up to 65536, and at least two words a bank. */
  readonly size: number;
  /** Below `size`, it adds the setting `log2_size`. */
  readonly minSize?: number;
  /** 2 (the default), 4 or 8. Any power of two is a length at any radix. */
  readonly radix?: number;
  /** 1 (the default), 2 or 4. There are `radix * butterflies` banks. */
  readonly butterflies?: number;
  /** Short for `butterfly: rotatorButterfly(rotator)`. */
  readonly rotator?: RotatorFactory;
  readonly butterfly?: ButterflyFactory;
  /** "fixed" by default. Floating point needs a `butterfly` for it, and takes no widths. */
  readonly format?: NumberFormat;
  /** A second buffer, loaded and unloaded while the first is transformed. */
  readonly doubleBuffer?: boolean;
  /** Banks with one port, which reads and writes in turn. */
  readonly singlePort?: boolean;
  /** Under "scaled", adds the setting `shifts`: bit s is set if stage s halves. */
  readonly runtimeShifts?: boolean;
  /** Fraction bits that memory keeps below the output's; by default 1 if scaled, 2 under block. */
  readonly guardBits?: number;
  /** Integer bits against growth; 1 by default, which is enough. With 0 a pass can saturate. */
  readonly headroomBits?: number;
  /** Under "block", how far a quiet frame may be raised; the gain is `2^liftBits`. 0 by default. */
  readonly liftBits?: number;
  /** Let each pass end before the next begins. By default passes overlap where they can. */
  readonly drain?: boolean;
  /**
   * Clocks from a group's read to its write. Below the default, the registers behind the two
   * commutators are left out, which lowers the clock rate; above it, results wait.
   */
  readonly writeDelayCycles?: number;
  /** "xor" by default. */
  readonly bankMap?: BankMapKind;
  /** "ascending" by default. */
  readonly groupOrder?: GroupOrder;
}

/** `MemoryOptions` checked, with every default filled in. */
export interface Design extends Omit<ResolvedFftOptions, "totalShift"> {
  readonly log2Size: number;
  readonly minLog2Size: number;
  readonly radixBits: number;
  readonly laneBits: number;
  readonly factory: ButterflyFactory;
  readonly realModes: boolean;
  readonly format: NumberFormat;
  readonly buffers: number;
  readonly singlePort: boolean;
  readonly runtimeShifts: boolean;
  readonly guardBits: number;
  readonly headroomBits: number;
  readonly liftBits: number;
  readonly drain: boolean;
  readonly writeDelayCycles?: number;
  readonly bankMap: BankMapKind;
  readonly groupOrder: GroupOrder;
}

const FORMAT_WIDTHS = { binary32: 32, binary64: 64 } as const;
const GUARD_BITS = { unscaled: 0, scaled: 1, block: 2 } as const;
const FIXED_POINT_ONLY = [
  "inputWidth",
  "outputWidth",
  "twiddleWidth",
  "guardBits",
  "headroomBits",
] as const;

function factoryOf({ rotator, butterfly }: MemoryOptions): ButterflyFactory {
  if (rotator && butterfly) throw new UsageError("give rotator or butterfly, not both");
  if (butterfly) return butterfly;
  if (rotator) return rotatorButterfly(rotator);
  throw new UsageError("give a rotator, such as multiplierRotator(), or a butterfly");
}

function checkCombination(design: Design, options: MemoryOptions): void {
  const { format, scaling, realModes } = design;
  const refuse = (when: unknown, message: string): void => {
    if (when) throw new UsageError(message);
  };
  refuse(
    design.interface === "bare",
    "interface bare has no ready signal, which the in-place engine needs; use axis",
  );
  if (format !== "fixed") {
    const given = FIXED_POINT_ONLY.find((name) => options[name] !== undefined);
    refuse(given, `${given} does not apply to format ${format}; leave it out`);
    refuse(scaling !== "unscaled", `format ${format} needs scaling unscaled, got ${scaling}`);
    refuse(
      design.rounding !== "even",
      `format ${format} needs rounding even, got ${design.rounding}`,
    );
  }
  refuse(
    design.runtimeShifts && scaling !== "scaled",
    `runtimeShifts needs scaling scaled, got ${scaling}`,
  );
  refuse(design.liftBits && scaling !== "block", `liftBits needs scaling block, got ${scaling}`);
  refuse(
    scaling === "block" && (design.factory.maxGain ?? 1) !== 1,
    `scaling block needs a butterfly of gain 1, which ${design.factory.name} is not; use unscaled`,
  );
  refuse(
    design.singlePort && design.buffers > 1,
    "doubleBuffer loads a bank while it unloads it, which singlePort cannot; leave one out",
  );
  const lacks = (what: string): string =>
    `butterfly ${design.factory.name} has real modes, which need ${what}`;
  refuse(realModes && design.laneBits > design.radixBits, lacks("butterflies 1"));
  refuse(realModes && design.buffers > 1, lacks("a single buffer"));
  refuse(realModes && design.order !== "natural", lacks("order natural"));
  refuse(
    realModes && (scaling === "unscaled" || design.runtimeShifts),
    lacks("scaling scaled or block, without runtimeShifts"),
  );
  refuse(realModes && options.bankMap, lacks(`their own bank maps, not ${quote(options.bankMap)}`));
}

export function resolveDesign(options: MemoryOptions): Design {
  const radixBits = Math.log2(checkChoice("radix", options.radix ?? 2, [2, 4, 8]));
  const butterflies = checkChoice("butterflies", options.butterflies ?? 1, [1, 2, 4]);
  const laneBits = radixBits + Math.log2(butterflies);
  const factory = factoryOf(options);
  const realModes = factory.realModes ?? false;
  const shortest = Math.max(8, 2 ** (realModes ? 2 * laneBits : laneBits + 1));
  const log2Size = checkPowerOfTwo("size", options.size, shortest, 65536);
  const format = checkChoice("format", options.format ?? "fixed", [
    "fixed",
    "binary32",
    "binary64",
  ]);
  const common = resolveFftOptions(options.size, options);
  const flag = (name: "doubleBuffer" | "singlePort" | "runtimeShifts" | "drain"): boolean =>
    checkChoice(name, options[name] ?? false, [false, true]);
  const maxHeadroom = common.scaling === "block" ? 1 : 16;

  const design: Design = {
    ...common,
    ...(format !== "fixed" && {
      inputWidth: FORMAT_WIDTHS[format],
      outputWidth: FORMAT_WIDTHS[format],
    }),
    log2Size,
    minLog2Size: checkPowerOfTwo(
      "minSize",
      options.minSize ?? options.size,
      shortest,
      options.size,
    ),
    radixBits,
    laneBits,
    factory,
    realModes,
    format,
    buffers: flag("doubleBuffer") ? 2 : 1,
    singlePort: flag("singlePort"),
    runtimeShifts: flag("runtimeShifts"),
    guardBits: checkInteger("guardBits", options.guardBits ?? GUARD_BITS[common.scaling], 0, 16),
    headroomBits: checkInteger("headroomBits", options.headroomBits ?? 1, 0, maxHeadroom),
    liftBits: checkInteger("liftBits", options.liftBits ?? 0, 0, common.inputWidth - 1),
    drain: flag("drain") || realModes,
    writeDelayCycles: options.writeDelayCycles,
    bankMap: checkChoice("bankMap", options.bankMap ?? "xor", BANK_MAPS),
    groupOrder: checkChoice("groupOrder", options.groupOrder ?? "ascending", GROUP_ORDERS),
  };
  checkCombination(design, options);
  return design;
}

/** What can be set per frame. */
export function configFields(design: Design): ConfigField[] {
  const { log2Size, minLog2Size } = design;
  const all = 2 ** log2Size - 1;
  const bit = { width: 1, min: 0, max: 1, initial: 0 };
  const fields: (ConfigField | false)[] = [
    minLog2Size < log2Size && {
      name: "log2_size",
      width: 5,
      min: minLog2Size,
      max: log2Size,
      initial: log2Size,
      summary: "log2 of the transform's length",
    },
    design.runtimeShifts && {
      name: "shifts",
      width: log2Size,
      min: 0,
      max: all,
      initial: all,
      summary: "bit s is set if stage s, from 0, halves",
    },
    design.realModes && { name: "inverse", ...bit, summary: "0 forward, 1 inverse" },
    design.realModes && { name: "real", ...bit, summary: "1: a real signal, two samples a word" },
  ];
  return fields.filter((field) => field !== false);
}
