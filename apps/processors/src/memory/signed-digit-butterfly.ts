import { redundantCordic } from "@fftsmith/cordic-redundant";
import {
  ModuleBuilder,
  ceilLog2,
  literal,
  packed,
  range,
  resize,
  slice,
  sumStructures,
  type VerilogModule,
} from "@fftsmith/core";
import { butterflyPorts, type ButterflyFactory, type ButterflyRequest } from "@fftsmith/fft-memory";

type Cordic = ReturnType<typeof redundantCordic>;

const STEPS = 16;

function wire(request: ButterflyRequest, cordic: Cordic): VerilogModule {
  const { resolution, inputWidth, outputWidth } = request;
  const { angleWidth } = cordic.options;
  const m = new ModuleBuilder(
    "fs_signed_digit_butterfly",
    [
      `fs_signed_digit_butterfly: radix 2 on iterative signed-digit CORDICs, every ${STEPS} clocks.`,
      "",
      `  out0 = g (in0 + in1) / 2,  out1 = g (in0 - in1) exp(-2 pi j exponent / ${resolution}) / 2`,
      "",
      `g is the CORDIC's gain, ${cordic.gain.toFixed(5)}; the sum takes it by a turn of nothing.`,
      `Latency: ${cordic.latencyCycles + 1} enabled clocks from start.`,
    ].join("\n"),
  );
  m.ports(...butterflyPorts(request));
  m.input("start", 1, { summary: "a new butterfly" });
  const start = m.reg("start_q", 1, { next: "start" });
  const zeros = angleWidth - ceilLog2(resolution);
  const clockwise = packed([...(zeros ? [literal(0, zeros)] : []), "exponent", "1'b0"]);
  const angles = [literal(0, angleWidth), m.reg("angle_q", angleWidth, { next: `-${clockwise}` })];
  const [a_re, a_im, b_re, b_im] = ["a_re", "a_im", "b_re", "b_im"].map((name, part) => {
    m.wire(name, inputWidth, { value: slice("in_words", part, inputWidth) });
    return resize(name, inputWidth, inputWidth + 1);
  });
  ["sum", "difference"].forEach((name, word) => {
    const sign = word ? "-" : "+";
    m.instance(cordic.hardware, `${name}_cordic`, {
      clk: "clk",
      ce: "ce",
      start,
      angle: angles[word],
      in_re: m.reg(`${name}_re_q`, inputWidth + 1, { next: `${a_re} ${sign} ${b_re}` }),
      in_im: m.reg(`${name}_im_q`, inputWidth + 1, { next: `${a_im} ${sign} ${b_im}` }),
      out_re: slice("out_words", 2 * word, outputWidth),
      out_im: slice("out_words", 2 * word + 1, outputWidth),
    });
  });
  return m.build();
}

/** Bamboria's butterfly. The exponent is itself the angle, so there is no twiddle table. */
export function signedDigitButterfly(angleWidth: number, guardDigits: number): ButterflyFactory {
  return {
    name: "signed-digit",
    maxGain: 1.647,
    build(request) {
      const { radix, format, resolution, inputWidth, outputWidth, shift, rounding } = request;
      if (radix !== 2 || format !== "fixed") return { refused: "it has radix 2, in fixed point" };
      if (2 ** angleWidth < resolution) {
        return {
          refused: `angleWidth must be at least ${ceilLog2(resolution)}, got ${angleWidth}`,
        };
      }
      const cordic = redundantCordic({
        inputWidth: inputWidth + 1,
        outputWidth,
        shift,
        rounding,
        angleWidth,
        guardDigits,
        steps: STEPS,
        iterative: true,
      });
      const turn = (re: number, im: number, exponent: number): number[] => {
        const angle = (((resolution - exponent) % resolution) * 2 ** angleWidth) / resolution;
        return cordic.model(BigInt(re), BigInt(im), angle).map(Number);
      };
      return {
        name: "signed-digit CORDIC",
        decimation: "frequency",
        hardware: { module: wire(request, cordic) },
        latencyCycles: cordic.latencyCycles + 1,
        leadCycles: 0,
        intervalCycles: cordic.intervalCycles,
        gain: cordic.gain,
        error: cordic.error,
        structure: sumStructures({ butterflies: 1, adders: 4 }, cordic.structure, cordic.structure),
        apply([a, b], exponents) {
          for (const n of range(exponents.length)) {
            const sum = turn(a.re[n] + b.re[n], a.im[n] + b.im[n], 0);
            [b.re[n], b.im[n]] = turn(a.re[n] - b.re[n], a.im[n] - b.im[n], exponents[n]);
            [a.re[n], a.im[n]] = sum;
          }
        },
      };
    },
  };
}
