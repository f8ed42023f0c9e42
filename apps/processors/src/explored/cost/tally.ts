import { mapProduct } from "@fftsmith/analysis";
import {
  widthFor,
  type Interface,
  type Order,
  type Rotator,
  type Rounding,
  type Target,
} from "@fftsmith/core";
import type { Specimen, Turn } from "./turns.js";
import { WEIGHTS } from "./weights.js";

/** What stays the same for every design that is compared. */
export interface Setting {
  readonly size: number;
  readonly inputWidth: number;
  readonly target: Target;
  readonly order: Order;
  readonly interface: Interface;
  readonly rounding: Rounding;
  /** The mean power of an input sample, in LSBs squared. */
  readonly signalPower: number;
}

export interface Resources {
  /** LUTs; for asic, two-input NAND gates. */
  readonly logic: number;
  readonly dsp: number;
  /** In delay lines, buffers and twiddle tables. */
  readonly memoryBits: number;
}

/** What the models say of a design. */
export interface Estimate extends Resources {
  readonly sqnrDb: number;
  readonly outputWidth: number;
}

interface Fabric {
  /** What a DSP block and a bit of memory count as, in `logic`, when designs are ranked. */
  readonly dspPrice: number;
  readonly bitPrice: number;
  /** Memories this deep, and tables this large, go to block RAM. */
  readonly blockDepth: number;
  readonly blockTableBits: number;
  /** Words that one LUT of memory holds, and that one block RAM can. */
  readonly lutDepth: number;
  readonly bankDepth: number;
}

const FABRICS: Record<Target, Fabric> = {
  xc7: {
    dspPrice: 50,
    bitPrice: 1 / 256,
    blockDepth: 128,
    blockTableBits: 8192,
    lutDepth: 32,
    bankDepth: 32768,
  },
  ecp5: {
    dspPrice: 100,
    bitPrice: 1 / 128,
    blockDepth: 64,
    blockTableBits: 2048,
    lutDepth: 16,
    bankDepth: 16384,
  },
  ice40: {
    dspPrice: 0,
    bitPrice: 1 / 32,
    blockDepth: 4,
    blockTableBits: 2048,
    lutDepth: 1,
    bankDepth: 2048,
  },
  asic: {
    dspPrice: 0,
    bitPrice: 0,
    blockDepth: Infinity,
    blockTableBits: Infinity,
    lutDepth: 1,
    bankDepth: Infinity,
  },
};

/** The one figure by which designs are ranked: logic, and DSP blocks and memory at their area in logic. */
export function costOf(target: Target, { logic, dsp, memoryBits }: Resources): number {
  return logic + FABRICS[target].dspPrice * dsp + FABRICS[target].bitPrice * memoryBits;
}

export function hasDsp(target: Target): boolean {
  return FABRICS[target].dspPrice > 0;
}

/** An amount of something that costs logic, in an architecture or a rotator of some kind. */
export interface CostTerm {
  readonly kind: string;
  readonly name: string;
  readonly amount: number;
  /** For a rotator, the stage that it follows; 0 in an in-place engine. */
  readonly stage?: number;
}

export type TermListener = (term: CostTerm) => void;

/** Adds up a design: each term of the logic at its fitted weight, and DSP blocks and memory exactly. */
export class Tally implements Resources {
  logic = 0;
  dsp = 0;
  memoryBits = 0;
  readonly #fabric: Fabric;

  constructor(
    readonly target: Target,
    readonly architecture: string,
    readonly listener?: TermListener,
  ) {
    this.#fabric = FABRICS[target];
  }

  add(term: string, amount: number, kind = this.architecture, stage?: number): void {
    this.logic += amount * (WEIGHTS[this.target][kind]?.[term] ?? 0);
    this.listener?.({ kind, name: term, amount, stage });
  }

  /** `count` memories of `depth` words. A queue has addresses, where a plain delay only shifts. */
  memory(depth: number, bits: number, count: number, queue: boolean): void {
    const { blockDepth, lutDepth, bankDepth } = this.#fabric;
    this.memoryBits += count * depth * bits;
    if (depth >= blockDepth)
      this.add("bankBits", count * bits * Math.floor(depth / (bankDepth + 1)));
    else if (depth > (queue || lutDepth === 1 ? 1 : 2)) {
      const small = depth === 2 && lutDepth > 1 ? 1 : Math.ceil(depth / lutDepth);
      this.add(queue ? "queueBits" : "delayBits", count * bits * small);
    }
  }

  rotators(
    name: string,
    turn: Turn,
    specimen: Specimen,
    { request }: Pick<Rotator, "request">,
    stage: number,
  ): void {
    const { inputWidth, outputWidth, twiddleWidth, inputBound, shift } = request;
    const { adders = 0, angleAdders = 0 } = specimen.structure;
    // A name such as "multiplier-25x18" narrows its operands until each product takes one block.
    const narrowed = /^multiplier-\d+x\d+$/.test(name);
    const four = name === "multiplier-4";
    const kind = name.startsWith("multiplier") ? "multiplier" : name;
    const add = (term: string, amount: number): void =>
      this.add(term, turn.count * amount, kind, stage);
    const inLogic = specimen.tableBits < this.#fabric.blockTableBits;
    this.memoryBits += turn.count * specimen.tableBits;
    add("each", 1);
    add("dataBits", outputWidth);
    add("tableBits", inLogic && !turn.constant ? specimen.tableBits : 0);
    const folded = turn.resolution > 64 && !turn.constant;
    add(four ? "plainFoldBits" : "foldBits", folded ? twiddleWidth : 0);
    if (kind !== "multiplier") {
      add("adderBits", adders * outputWidth);
      add("inputBits", adders * Math.max(0, inputWidth - outputWidth));
      add("adders", adders);
      add("selectBits", turn.constant ? 0 : Math.min(turn.angles, 8) * inputWidth);
      add("angleBits", angleAdders * twiddleWidth);
      return;
    }
    const sumWidth = Math.min(
      inputWidth + 1,
      Math.max(inputWidth, widthFor(Math.SQRT2 * inputBound)),
    );
    const productWidth = outputWidth + shift + twiddleWidth;
    add("productBits", productWidth);
    const operandWidths = four
      ? Array<number>(4).fill(inputWidth)
      : [sumWidth, inputWidth, inputWidth];
    for (const width of operandWidths) {
      const { dsp, softBits } = narrowed
        ? { dsp: 1, softBits: 0 }
        : mapProduct(this.target, width, twiddleWidth + 1);
      this.dsp += turn.count * dsp;
      add("joinBits", Math.max(0, dsp - 1) * (productWidth - 17));
      add("softBits", softBits);
    }
  }

  /** The stream interface, and the buffer that puts `lanes` samples a clock in natural order. */
  finish(setting: Setting, lanes: number, outputWidth: number, sorted: boolean): void {
    this.add("each", 1);
    if (setting.interface === "axis")
      this.add("shellBits", lanes * outputWidth + Math.log2(setting.size) + 8);
    if (!sorted) this.buffer(setting.size, lanes, outputWidth);
  }

  buffer(size: number, lanes: number, width: number): void {
    if (lanes === size) return;
    this.memory(size / lanes, 2 * width, lanes, true);
    this.add("addressBits", lanes * Math.log2(size));
    this.add("crossbarBits", lanes * Math.log2(lanes) * width);
  }
}
