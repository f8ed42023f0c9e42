import {
  ceilLog2,
  checkChoice,
  checkInteger,
  range,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
} from "@fftsmith/core";
import { bitFields, cascade } from "./cascade.js";
import { checkGuardBits, coefficientsOf, fractionBitsOf } from "./coefficients.js";
import { boothDigits } from "./digits.js";
import { decidingBits } from "./network/controls.js";
import { estimateCells, type Network, type Row } from "./network/network.js";
import { networkRotator, type GuardBits } from "./network/rotator.js";

export interface BoothRotatorOptions {
  /** Real multipliers; by default whichever is smaller. */
  readonly multipliers?: 3 | 4;
  readonly guardBits?: GuardBits;
  /** Ask synthesis to put tables of more than 16 words in block RAM. The bits are the same. */
  readonly blockRam?: boolean;
  /** Longer exponents are split over a cascade; by default 8, for tables of 256 words. */
  readonly maxAddressBits?: number;
}

/**
 * General rotators without DSP blocks: the table holds radix-4 digits, so no recoder is needed,
 * and partial products are cut a few bits below the output's LSB.
 */
export function boothRotator(options: BoothRotatorOptions = {}): RotatorFactory {
  if (options.multipliers !== undefined) checkChoice("multipliers", options.multipliers, [3, 4]);
  checkGuardBits(options.guardBits);
  const limit = checkInteger("maxAddressBits", options.maxAddressBits ?? 8, 4, 12);
  return {
    name: "booth",
    build(request) {
      if (request.resolution > 2 ** 30) return { refused: "the resolution must be at most 2^30" };
      if (decidingBits(request.exponents).length <= limit) return single(request, options);
      const width = ceilLog2(request.resolution);
      const cuts = range(Math.ceil(width / limit) - 1).map((n) => width - limit * (n + 1));
      const finer = { ...request, twiddleWidth: request.twiddleWidth + 1 };
      const shares = bitFields(request.resolution, cuts);
      return { ...cascade(finer, shares, (part) => single(part, options)), request };
    },
  };
}

/** The rows of `source * values / 2^fractionBits`, with digits at whichever places cost less. */
function product(source: string, values: readonly number[], fractionBits: number): Row[] {
  const [even, odd] = [0, 1].map((offset) => {
    const digits = values.map((value) => boothDigits(value * 2 ** offset));
    return range(Math.max(...digits.map(({ length }) => length)))
      .map((place) =>
        digits.map(({ [place]: digit }) => {
          if (!digit) return undefined;
          const power = 2 * place + Math.abs(digit) - 1 - offset - fractionBits;
          return { source, power, negative: digit < 0 };
        }),
      )
      .filter((row) => row.some(Boolean));
  });
  const cost = (rows: Row[]): number => estimateCells([{ name: source, rows }], fractionBits + 6);
  return cost(odd) < cost(even) ? odd : even;
}

function single(request: RotatorRequest, options: BoothRotatorOptions): Rotator {
  const coefficients = coefficientsOf(request);
  const times = (source: string, cos: number, sin: number): Row[] => {
    const values = coefficients.map((w) => cos * w.cos + sin * w.sin);
    return product(source, values, fractionBitsOf(request));
  };
  const whole = (source: string): Row =>
    coefficients.map(() => ({ source, power: 0, negative: false }));
  const four: Network = [
    { name: "re", rows: [...times("in_re", 1, 0), ...times("in_im", 0, 1)] },
    { name: "im", rows: [...times("in_im", 1, 0), ...times("in_re", 0, -1)] },
  ];
  const shared = times("both", 1, 0);
  const three: Network = [
    { name: "both", rows: [whole("in_re"), whole("in_im")] },
    { name: "shared", rows: shared },
    { name: "re", rows: [whole("shared"), ...times("in_im", -1, 1)] },
    { name: "im", rows: [whole("shared"), ...times("in_re", -1, -1)] },
  ];
  const cells = (network: Network): number => estimateCells(network, request.outputWidth + 2);
  const useThree = (options.multipliers ?? (cells(three) < cells(four) ? 3 : 4)) === 3;
  const multipliers = useThree && shared.length ? 3 : 4;
  const table = options.blockRam ? "block-ram" : "table";
  return networkRotator(request, multipliers === 3 ? three : four, {
    name: "booth",
    summary: `${multipliers} real multipliers in logic, driven by stored radix-4 digits.`,
    guardBits: options.guardBits,
    decoding: decidingBits(request.exponents).length > 4 ? table : "logic",
    structure: { multipliers },
  });
}
