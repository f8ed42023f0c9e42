import {
  ModuleBuilder,
  UsageError,
  bitReverse,
  ceilLog2,
  checkChoice,
  literal,
  range,
  sumStructures,
  type Frame,
  type RotatorFactory,
  type Structure,
} from "@fftsmith/core";
import { withQuarterTurns } from "@fftsmith/rtl-lib";
import {
  butterflyPorts,
  type Butterfly,
  type ButterflyFactory,
  type ButterflyRequest,
} from "../butterfly.js";
import { constant, timed, type Timed } from "../wiring.js";
import { fixedPointFactory } from "./factory.js";
import {
  afterLayer,
  applyLayer,
  applyTurn,
  buildRounding,
  buildTurn,
  exponentTime,
  inputLevel,
  layerOf,
  layerStructure,
  timesConstant,
  wireLayer,
  wireTurn,
  type Angles,
  type Level,
} from "./steps.js";

export interface RotatorButterflyOptions {
  /** Rotate after the adders ("frequency", the default, which rounds once) or before them. */
  readonly decimation?: "time" | "frequency";
  /** In time: scale as the operands are rotated, so that nothing is rounded after the adders. */
  readonly scaleFirst?: boolean;
}

const DECIMATIONS = ["time", "frequency"] as const;

interface Controls {
  readonly exponent: Timed;
  readonly skip: Timed;
}

interface Step {
  readonly after: Level;
  readonly structure: Structure;
  /** The earliest clock at which it reads a control. */
  readonly controlTime: number;
  wire(m: ModuleBuilder, x: string, controls: Controls): string;
  apply(operands: readonly Frame[], exponents: Int32Array, skip: number): void;
}

type StepMaker = (before: Level) => Step;

function layerStep(request: ButterflyRequest, span: number, inTime: boolean): StepMaker {
  const layer = layerOf(request.radix, span, inTime);
  const wider = ceilLog2(request.radix / span) - 1;
  const optional = request.partialPasses && span > 1;
  return (before) => ({
    after: afterLayer(before),
    structure: layerStructure(layer),
    controlTime: before.time,
    wire(m, x, { skip }) {
      m.comment(`Sums and differences of words ${span} apart.`);
      const bypass = optional ? `${skip(before.time)} > ${literal(wider, 2)}` : "1'b0";
      return wireLayer(m, `span${span}`, layer, before.width, { x, bypass });
    },
    apply: (operands, _, skip) => applyLayer(layer, operands, skip > wider),
  });
}

/** Words 5 and 7 of a radix-8 butterfly take W8; the layer beside it gives word 7 a further -j. */
function eighthStep(request: ButterflyRequest, factory: RotatorFactory): StepMaker {
  const eighth: Angles = { resolution: 8, exponents: request.partialPasses ? [0, 1] : [1] };
  const angles = range(8).map((word) => (word === 5 || word === 7 ? eighth : undefined));
  return (before) => {
    const turn = buildTurn(request, before, { factory, angles, shift: 0 });
    return {
      ...turn,
      controlTime: exponentTime(turn),
      wire(m, x, { skip }) {
        m.comment("An eighth of a turn.");
        return wireTurn(m, "eighth", turn, x, (_, time) =>
          request.partialPasses ? `{2'd0, ${skip(time)} == 2'd0}` : "3'd1",
        );
      },
      apply: (operands, exponents, skip) =>
        applyTurn(turn, operands, () => new Int32Array(exponents.length).fill(Number(!skip))),
    };
  };
}

function twiddleStep(
  request: ButterflyRequest,
  factory: RotatorFactory,
  format: { shift: number; width?: number },
): StepMaker {
  const { radix, resolution } = request;
  const steps = range(resolution / radix);
  // An even multiple of the exponent is an odd one on a coarser circle, whose table is smaller.
  const twiddles = range(radix).map((word) => {
    const multiple = bitReverse(word, ceilLog2(radix));
    const coarser = multiple & -multiple || 1;
    return { factor: multiple / coarser, resolution: resolution / coarser };
  });
  const angles = twiddles.map(({ factor, resolution }): Angles | undefined =>
    factor ? { resolution, exponents: steps.map((step) => step * factor) } : undefined,
  );
  const stepWidth = ceilLog2(steps.length);

  return (before) => {
    const turn = buildTurn(request, before, { factory, angles, ...format });
    const times = turn.rotators.map(
      (rotator, word) =>
        before.time - (rotator?.leadCycles ?? 0) - Number(twiddles[word].factor > 1),
    );
    return {
      ...turn,
      controlTime: Math.min(...times),
      wire(m, x, { exponent }) {
        m.comment("Twiddles.");
        return wireTurn(m, "turned", turn, x, (word, time, width) => {
          const { factor } = twiddles[word];
          if (factor === 1) return timesConstant(exponent(time), stepWidth, width, 1);
          const next = timesConstant(exponent(time - 1), stepWidth, width, factor);
          return m.reg(`exponent${word}_q`, width, { next });
        });
      },
      apply: (operands, exponents) =>
        applyTurn(turn, operands, (word) => {
          const { factor } = twiddles[word];
          return factor === 1 ? exponents : exponents.map((exponent) => exponent * factor);
        }),
    };
  };
}

function roundingStep(request: ButterflyRequest, shift: number): StepMaker {
  return (before) => {
    const turn = buildRounding(request, before, shift);
    return {
      ...turn,
      controlTime: 0,
      wire(m, x) {
        m.comment("To the output's format.");
        return wireTurn(m, "result", turn, x);
      },
      apply: (operands) => applyTurn(turn, operands),
    };
  };
}

function stepMakers(
  request: ButterflyRequest,
  rotator: RotatorFactory,
  { decimation, scaleFirst }: Required<RotatorButterflyOptions>,
): StepMaker[] {
  const { radix, shift, outputWidth } = request;
  const inTime = decimation === "time";
  const factory = withQuarterTurns(rotator);
  const transform = [4, 2, 1]
    .filter((span) => span < radix)
    .flatMap((span) => [
      layerStep(request, span, inTime),
      ...(span === 4 ? [eighthStep(request, factory)] : []),
    ]);
  if (!inTime) {
    return [...transform, twiddleStep(request, factory, { shift, width: outputWidth })];
  }
  return [
    twiddleStep(request, factory, { shift: scaleFirst ? shift : 0 }),
    ...transform.reverse(),
    roundingStep(request, scaleFirst ? 0 : shift),
  ];
}

function build(
  request: ButterflyRequest,
  rotator: RotatorFactory,
  options: Required<RotatorButterflyOptions>,
): Butterfly {
  const { radix, resolution, partialPasses } = request;
  const steps: Step[] = [];
  let level = inputLevel(request);
  for (const make of stepMakers(request, rotator, options)) {
    const step = make(level);
    steps.push(step);
    level = step.after;
  }
  const leadCycles = Math.max(0, ...steps.map((step) => -step.controlTime));

  const m = new ModuleBuilder(
    "fs_rotator_butterfly",
    [
      `fs_rotator_butterfly: radix ${radix}, decimation in ${options.decimation}.`,
      "",
      `Word l takes exp(-2 pi j k exponent / ${resolution}), where k is l bit-reversed, ` +
        (options.decimation === "time" ? "before" : "after"),
      `the adders. The results are divided by 2^${request.shift}; the caller leaves room.`,
      "",
      `Latency: ${level.time} enabled clocks from in_words; exponent comes ${leadCycles} earlier.`,
    ].join("\n"),
  );
  m.ports(...butterflyPorts(request));
  if (partialPasses) m.input("skip", 2, { summary: "stages left out; comes with exponent" });
  const controls: Controls = {
    exponent: timed(m, "exponent", ceilLog2(resolution / radix), -leadCycles),
    skip: partialPasses ? timed(m, "skip", 2, -leadCycles) : constant(0, 2),
  };
  m.assign(
    "out_words",
    steps.reduce((x, step) => step.wire(m, x, controls), "in_words"),
  );

  return {
    name: rotator.name,
    decimation: options.decimation,
    hardware: { module: m.build() },
    latencyCycles: level.time,
    leadCycles,
    error: level.error,
    structure: sumStructures({ butterflies: 1 }, ...steps.map((step) => step.structure)),
    apply(operands, exponents, { skip }) {
      for (const step of steps) step.apply(operands, exponents, skip);
    },
  };
}

/** Fixed-point butterflies of radix 2, 4 or 8 from adders and any rotator, one every clock. */
export function rotatorButterfly(
  rotator: RotatorFactory,
  options: RotatorButterflyOptions = {},
): ButterflyFactory {
  const decimation = checkChoice("decimation", options.decimation ?? "frequency", DECIMATIONS);
  const { scaleFirst = false } = options;
  if (scaleFirst && decimation !== "time") {
    throw new UsageError('scaleFirst needs decimation "time"; in frequency the rotators come last');
  }
  return fixedPointFactory(rotator.name, [2, 4, 8], (request) =>
    build(request, rotator, { decimation, scaleFirst }),
  );
}
