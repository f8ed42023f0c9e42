// A processor with a rotator of the user's own, as the release rehearsal builds it outside the checkout.
import { ceilLog2, fixedCosSin, literal, ModuleBuilder, rotatorPorts } from "@fftsmith/core";
import { radix2k } from "@fftsmith/fft-plan";
import { sdfFft } from "@fftsmith/fft-sdf";

/** A table and four multipliers in one clock; the products are truncated. */
const plainRotator = {
  name: "plain",
  build(request) {
    const { resolution, exponents, inputWidth, outputWidth, shift, twiddleWidth } = request;
    const dropped = twiddleWidth + shift;
    const width = Math.max(inputWidth + twiddleWidth + 3, dropped + outputWidth + 1);
    const table = new Map(exponents.map((e) => [e, fixedCosSin(e, resolution, twiddleWidth)]));

    const top = new ModuleBuilder(
      "fs_plain_rotator",
      `Turns a sample by a power of W${resolution}.`,
    );
    top.ports(...rotatorPorts(request));
    for (const [index, part] of ["cos", "sin"].entries()) {
      const cases = [...table].map(
        ([e, twiddle]) =>
          `exponent == ${literal(e, ceilLog2(resolution))} ? ${literal(twiddle[index], width)} : `,
      );
      top.wire(part, width, { signed: true, value: cases.join("") + literal(0, width) });
    }
    top.reg("re", width, { signed: true, next: "in_re * cos + in_im * sin" });
    top.reg("im", width, { signed: true, next: "in_im * cos - in_re * sin" });
    top.assign("out_re", `re[${dropped} +: ${outputWidth}]`);
    top.assign("out_im", `im[${dropped} +: ${outputWidth}]`);

    return {
      name: "plain",
      request,
      hardware: { module: top.build() },
      latencyCycles: 1,
      leadCycles: 0,
      gain: 1,
      error: { absolute: Math.SQRT2, relative: 2 ** -twiddleWidth },
      structure: { multipliers: 4, adders: 2 },
      rotate(re, im, turns) {
        for (let n = 0; n < re.length; n++) {
          const [cos, sin] = table.get(turns[n]);
          const [x, y] = [BigInt(re[n]), BigInt(im[n])];
          re[n] = Number((x * cos + y * sin) >> BigInt(dropped));
          im[n] = Number((y * cos - x * sin) >> BigInt(dropped));
        }
      },
    };
  },
};

export default sdfFft({ plan: radix2k([2, 2, 2]), inputWidth: 12, rotator: plainRotator });
