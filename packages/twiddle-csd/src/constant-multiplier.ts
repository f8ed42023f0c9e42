import {
  ModuleBuilder,
  UsageError,
  checkChoice,
  checkInteger,
  operatorBlock,
  resize,
  widthFor,
  type Hardware,
  type OperatorBlock,
} from "@fftsmith/core";
import { binaryDigits, csdDigits, type ConstantTerm } from "./digits.js";
import { shareSubexpressions, splitFactor, type SharedConstants } from "./sharing.js";

const RECODINGS = ["shared", "csd", "binary"] as const;

export interface ConstantMultiplierOptions {
  readonly constants: readonly number[];
  readonly inputWidth: number;
  /** Signed digits with shared subexpressions (the default), without them, or plain bits. */
  readonly recoding?: (typeof RECODINGS)[number];
  readonly name?: string;
}

/** Ports: `clk, ce, x` and `y0`, `y1` and so on, each just wide enough. */
export interface ConstantMultiplier extends OperatorBlock {
  readonly hardware: Hardware;
}

function recode({ constants, recoding = "shared" }: ConstantMultiplierOptions): SharedConstants {
  if (checkChoice("recoding", recoding, RECODINGS) === "shared")
    return shareSubexpressions(constants);
  const terms = constants.map(recoding === "csd" ? csdDigits : binaryDigits);
  return { factors: [], terms, adders: terms.flat().length - terms.length };
}

/** Exact products of one signed word and several constants, by shifts and adds, in one clock. */
export function constantMultiplier(options: ConstantMultiplierOptions): ConstantMultiplier {
  const { constants } = options;
  const inputWidth = checkInteger("inputWidth", options.inputWidth, 2, 64);
  if (!constants?.length || constants.includes(0)) {
    throw new UsageError("constants must list at least one integer, and none may be 0");
  }
  const { factors, terms, adders } = recode(options);
  const widthOf = (constant: number): number => inputWidth + widthFor(Math.abs(constant)) - 1;
  const outputs = constants.map((constant, n) => ({
    name: `y${n}`,
    width: widthOf(constant),
    signed: true,
  }));
  const summary = `x times ${constants.join(", ")}, in ${adders} adders`;

  const name = "fs_constant_multiplier";
  const m = new ModuleBuilder(name, `${name}: ${summary}.\n\nLatency: 1 enabled clock. No reset.`);
  m.input("clk");
  m.input("ce");
  m.input("x", inputWidth, { signed: true });
  for (const { name, width } of outputs) m.output(name, width, { signed: true });
  const sum = (parts: readonly ConstantTerm[], width: number): string =>
    parts
      .map(({ sign, factor, shift }) => {
        const word =
          factor === 1
            ? resize("x", inputWidth, width)
            : resize(`x${factor}`, widthOf(factor), width);
        return `${sign < 0 ? "-" : "+"} ${shift ? `(${word} << ${shift})` : word}`;
      })
      .join(" ")
      .replace(/^\+ /, "");
  for (const factor of factors) {
    const { bits, sign } = splitFactor(factor);
    const parts: ConstantTerm[] = [
      { sign: 1, factor: 1, shift: bits },
      { sign: sign < 0 ? -1 : 1, factor: 1, shift: 0 },
    ];
    m.wire(`x${factor}`, widthOf(factor), { value: sum(parts, widthOf(factor)) });
  }
  outputs.forEach(({ name, width }, n) =>
    m.assign(name, m.reg(`${name}_q`, width, { next: sum(terms[n], width) })),
  );

  const hardware = { module: m.build() };
  const block = operatorBlock({
    name: options.name ?? "constants",
    summary,
    latencyCycles: 1,
    structure: { adders },
    hardware,
    inputs: [{ name: "x", width: inputWidth, signed: true }],
    outputs,
    model: ({ x }) => Object.fromEntries(constants.map((k, n) => [`y${n}`, x * BigInt(k)])),
  });
  return { ...block, hardware };
}
