import {
  MAX_SAMPLE_WIDTH,
  ModuleBuilder,
  ceilLog2,
  literal,
  rotatorBound,
  rotatorPorts,
  sumStructures,
  widthFor,
  type Rotator,
  type RotatorRequest,
} from "@fftsmith/core";
import { delayLine } from "@fftsmith/rtl-lib";

/** One rotator's share of the exponent, as a function and as Verilog that reads `exponent`. */
export interface Share {
  of(exponent: number): number;
  readonly verilog: string;
}

/** Cuts the exponent above each of `cuts` bits, listed from the highest. */
export function bitFields(resolution: number, cuts: readonly number[]): Share[] {
  const width = ceilLog2(resolution);
  return [width, ...cuts].map((top, index) => {
    const mask = 2 ** top - 2 ** (cuts[index] ?? 0);
    return { of: (exponent) => exponent & mask, verilog: `exponent & ${literal(mask, width)}` };
  });
}

/** A coarse and a fine share, both measured from the nearest axis. Needs a power of two. */
export function octantFields(resolution: number, fineBits: number): Share[] {
  const width = ceilLog2(resolution);
  const low = 2 ** fineBits - 1;
  const coarse = (e: number): number =>
    (e + (e & (resolution / 8) ? low : 0)) & (resolution - 1 - low);
  const mirrored = `exponent[${width - 3}]`;
  const fine = `exponent[${fineBits - 1}:0]`;
  return [
    {
      of: coarse,
      verilog:
        `{exponent[${width - 1}:${fineBits}] + ` +
        `{${width - fineBits - 1}'d0, ${mirrored} & (|${fine})}, ${fineBits}'d0}`,
    },
    {
      of: (e) => (e - coarse(e)) & (resolution - 1),
      verilog: `{{${width - fineBits}{${mirrored} & (|${fine})}}, ${fine}}`,
    },
  ];
}

/** Rotators in series, coarse first, whose exponents add up to the requested one. */
export function cascade(
  request: RotatorRequest,
  allShares: readonly Share[],
  build: (request: RotatorRequest) => Rotator,
): Rotator {
  const shares = allShares.filter((share) => request.exponents.some((e) => share.of(e) !== 0));
  if (shares.length < 2) return build(request);
  // Words between rotators keep every input bit, so that quarter turns are rounded only once.
  let between = Math.min(request.shift - ceilLog2(shares.length), 0);
  const widthAt = (shift: number): number =>
    widthFor((request.inputBound / 2 ** shift) * (1 + 2 ** (4 - request.twiddleWidth)) + 16);
  while (between < request.shift && widthAt(between) > MAX_SAMPLE_WIDTH) between++;
  const width = Math.min(widthAt(between), request.outputWidth + request.shift - between);

  const stages: Rotator[] = [];
  shares.forEach((share, index) => {
    const previous = stages[index - 1];
    const isLast = index === shares.length - 1;
    stages.push(
      build({
        ...request,
        exponents: [...new Set(request.exponents.map(share.of))].sort((a, b) => a - b),
        ...(previous && { inputWidth: width, inputBound: rotatorBound(previous) }),
        ...(!isLast && { outputWidth: width, rounding: "even" }),
        shift: (isLast ? request.shift : between) - (previous ? between : 0),
      }),
    );
  });

  const latencyCycles = stages.reduce((sum, stage) => sum + stage.latencyCycles, 0);
  const leadCycles = stages[0].leadCycles + 1;
  return {
    name: stages[0].name,
    request,
    hardware: { module: wire(request, shares, stages, latencyCycles).build() },
    latencyCycles,
    leadCycles,
    gain: 1,
    error: stages.reduce(
      (before, { error, request: { shift } }) => ({
        absolute: (before.absolute / 2 ** shift) * (1 + error.relative) + error.absolute,
        relative: before.relative + error.relative + before.relative * error.relative,
      }),
      { absolute: 0, relative: 0 },
    ),
    structure: { ...sumStructures(...stages.map((stage) => stage.structure)), rotators: 1 },
    rotate(re, im, exponents) {
      stages.forEach((stage, n) =>
        stage.rotate(re, im, Int32Array.from(exponents).map(shares[n].of)),
      );
    },
  };
}

function wire(
  request: RotatorRequest,
  shares: readonly Share[],
  stages: readonly Rotator[],
  latencyCycles: number,
): ModuleBuilder {
  const m = new ModuleBuilder(
    "fs_cascade_rotator",
    [
      `fs_cascade_rotator: ${stages.length} rotators in series, from coarse to fine.`,
      "",
      `  out = round(in * exp(-2 pi j exponent / ${request.resolution}) / 2^${request.shift})`,
      "",
      `Latency: ${latencyCycles} enabled clocks from in; exponent comes ` +
        `${stages[0].leadCycles + 1} earlier. No reset.`,
    ].join("\n"),
  );
  m.ports(...rotatorPorts(request));
  const clock = { clk: "clk", ce: "ce" };
  const exponentWidth = ceilLog2(request.resolution);
  let data = ["in_re", "in_im"];
  let time = stages[0].leadCycles + 1;
  stages.forEach((stage, n) => {
    m.line("");
    const x = m.wire(`share${n}`, exponentWidth, { value: shares[n].verilog });
    const exponent = m.wire(`exponent${n}`, exponentWidth);
    m.instance(delayLine(exponentWidth, time - stage.leadCycles), `wait${n}`, {
      ...clock,
      x,
      y: exponent,
    });
    const [out_re, out_im] = ["re", "im"].map((part) =>
      n === stages.length - 1
        ? `out_${part}`
        : m.wire(`turned${n}_${part}`, stage.request.outputWidth),
    );
    const [in_re, in_im] = data;
    m.instance(stage.hardware, `turn${n}`, { ...clock, exponent, in_re, in_im, out_re, out_im });
    data = [out_re, out_im];
    time += stage.latencyCycles;
  });
  return m;
}
