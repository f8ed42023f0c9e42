import { ceilLog2, fixedPi, literal, range, roundShift, type ModuleBuilder } from "@fftsmith/core";

export interface RadiansOptions {
  /** Bits in an angle that counts steps, `2^angleWidth` of them to the quarter turn. */
  readonly angleWidth: number;
  /** Whether the angle runs from -45 up to 45 degrees. Otherwise it runs from 0 up to 90. */
  readonly signed: boolean;
  readonly fractionBits: number;
}

/** Turns steps into radians, within 3/4 LSB, by adding one constant for each bit that is set. */
export interface RadiansConverter {
  /** Declares `name`, a register of `fractionBits + 1` bits, one enabled clock after `angle`. */
  wire(top: ModuleBuilder, name: string, angle: string): string;
  model(angle: number): bigint;
}

export function radiansConverter(options: RadiansOptions): RadiansConverter {
  const { angleWidth, signed, fractionBits } = options;
  const guard = ceilLog2(angleWidth) + 1;
  const width = fractionBits + 1 + guard;
  const weights = range(angleWidth).map((bit) => {
    const weight = roundShift(fixedPi(width + 32), 34 + angleWidth - bit, "even");
    return signed && bit === angleWidth - 1 ? -weight : weight;
  });
  const half = 1n << BigInt(guard - 1);
  return {
    wire(top, name, angle) {
      const rows = weights.map((weight, bit) => {
        const set = angleWidth > 1 ? `${angle}[${bit}]` : angle;
        return `({${width}{${set}}} & ${literal(weight, width)})`;
      });
      const value = [literal(half, width), ...rows].join("\n  + ");
      const sum = top.wire(`${name}_sum`, width, { value });
      top.unused(`${sum}[${guard - 1}:0]`);
      return top.reg(name, fractionBits + 1, { next: `${sum}[${width - 1}:${guard}]` });
    },
    model: (angle) =>
      weights.reduce((sum, weight, bit) => ((angle >> bit) & 1 ? sum + weight : sum), half) >>
      BigInt(guard),
  };
}
