import {
  ceilLog2,
  isPowerOfTwo,
  literal,
  roundNumber,
  roundingCode,
  verilogModule,
  type Refusal,
  type Rotator,
  type RotatorFactory,
  type RotatorRequest,
  type VerilogModule,
} from "@fftsmith/core";
import text from "../rtl/fs_quarter_turn.v";
import { delayModule, roundModule } from "./modules.js";

const module: VerilogModule = verilogModule(text, delayModule, roundModule);

function build(request: RotatorRequest): Rotator | Refusal {
  const { resolution, exponents, shift, rounding } = request;
  const quarters = exponents.map((exponent) => (4 * exponent) / resolution);
  if (!isPowerOfTwo(resolution) || !quarters.every(Number.isInteger)) {
    return { refused: "it needs multiples of a quarter turn at a power-of-two resolution" };
  }
  const used = quarters.reduce((bits, count) => bits | count, 0);
  const parameters = {
    IN_WIDTH: request.inputWidth,
    OUT_WIDTH: request.outputWidth,
    EXPONENT_WIDTH: ceilLog2(resolution),
    USED: literal(used, 2),
    SHIFT: shift,
    ROUNDING: roundingCode(rounding),
  };
  const scale = 2 ** -shift;
  const step = shift <= 0 ? 0 : rounding === "truncate" ? 1 : 0.5;
  return {
    name: "quarter-turn",
    request,
    hardware: { module, parameters },
    latencyCycles: shift > 0 ? 2 : 1,
    leadCycles: 0,
    gain: 1,
    error: { absolute: Math.SQRT2 * step, relative: 0 },
    structure: {},
    rotate(re, im, turns) {
      for (let n = 0; n < re.length; n++) {
        const count = (4 * turns[n]) / resolution;
        const signed = count & 2 ? -scale : scale;
        const x = count & 1 ? im[n] : re[n];
        const y = count & 1 ? -re[n] : im[n];
        re[n] = roundNumber(x * signed, rounding);
        im[n] = roundNumber(y * signed, rounding);
      }
    },
  };
}

/** Rotators for multiples of a quarter turn: a swap and negations, exact but for `shift`. */
export function quarterTurnRotator(): RotatorFactory {
  return { name: "quarter-turn", build };
}

/** Serves multiples of a quarter turn itself, and hands every other request to `factory`. */
export function withQuarterTurns(factory: RotatorFactory): RotatorFactory {
  return {
    name: factory.name,
    build(request) {
      const trivial = build(request);
      return "refused" in trivial ? factory.build(request) : trivial;
    },
  };
}
