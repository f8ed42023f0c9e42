import {
  UsageError,
  buildRotator,
  checkFrame,
  checkInteger,
  copyFrame,
  quote,
  range,
  rotatorRequest,
  sumStructures,
  type FftCore,
  type Frame,
  type RotatorFactory,
  type Rounding,
  type Settings,
} from "@fftsmith/core";
import { placeRotator, referenceOf, resolveSettings, type InstantField } from "@fftsmith/stream";
import { checkPlain, frontModule } from "./front.js";

export interface MixerOptions {
  readonly rotator: RotatorFactory;
  /** Bits in the oscillator's phase and in the setting `frequency`, 4 to 20; 16 by default. */
  readonly phaseWidth?: number;
  /** The frequency that goes to bin 0 after reset, in turns a sample, -0.5 to 0.5; 0 by default. */
  readonly frequencyTurns?: number;
  /** "even" by default. */
  readonly rounding?: Rounding;
}

function frequencyField({ phaseWidth = 16, frequencyTurns = 0 }: MixerOptions): InstantField {
  const steps = 2 ** checkInteger("phaseWidth", phaseWidth, 4, 20);
  if (!(Math.abs(frequencyTurns) <= 0.5)) {
    throw new UsageError(
      `frequency must be from -0.5 to 0.5 of the sample rate, got ${quote(frequencyTurns)}`,
    );
  }
  return {
    name: "frequency",
    width: phaseWidth,
    min: 0,
    max: steps - 1,
    initial: (Math.round(frequencyTurns * steps) + steps) % steps,
    summary: `the frequency moved to bin 0, in 1/${steps} of the sample rate`,
    instant: true,
  };
}

function mixExactly({ re, im }: Frame, phases: readonly number[], steps: number): Frame {
  const cos = phases.map((phase) => Math.cos((2 * Math.PI * phase) / steps));
  const sin = phases.map((phase) => Math.sin((2 * Math.PI * phase) / steps));
  return {
    re: re.map((x, n) => x * cos[n] + im[n] * sin[n]),
    im: im.map((y, n) => y * cos[n] - re[n] * sin[n]),
  };
}

/**
 * A core that shifts its input down by the setting `frequency` first. The phase starts from 0 with
 * each frame, which no power spectrum can tell. The input has one bit less than the inner core's,
 * since a turn can grow a part by sqrt(2).
 */
export function withMixer(core: FftCore, options: MixerOptions): FftCore {
  checkPlain("a mixer", core);
  const field = frequencyField(options);
  const steps = field.max + 1;
  const inputWidth = core.inputWidth - 1;
  const outer = { ...core, inputWidth, config: [field] };
  const request = rotatorRequest({ resolution: steps, inputWidth, rounding: options.rounding });
  const rotator = buildRotator(options.rotator, request);
  if (rotator.gain !== 1) throw new UsageError("a mixer needs a rotator with a gain of 1");

  const header = "fs_mixed: an oscillator and a mixer, then the transform.";
  const front = frontModule("fs_mixed", header, outer, core, (wrapper) => {
    wrapper.unused("position");
    wrapper.reg("phase_q", field.width);
    wrapper.line(
      "always @(posedge clk)",
      `  if (rst || (taken && in_last)) phase_q <= ${field.width}'d0;`,
      "  else if (taken) phase_q <= phase_q + cfg_frequency;",
    );
    const wiring = { ce: "front_ce", exponent: "phase_q", leadCycles: 0, re: "in_re", im: "in_im" };
    const cycles = placeRotator(wrapper, rotator, wiring);
    wrapper.assign("{core_in_re, core_in_im}", "{turned_re, turned_im}");
    return cycles;
  });

  const shape = core.shape();
  const phases = (settings?: Settings): number[] => {
    const { frequency } = resolveSettings(outer.config, settings);
    return range(core.size).map((n) => (n * frequency) % steps);
  };
  const sampleError = rotator.error.absolute + rotator.error.relative * request.inputBound;
  return {
    ...outer,
    ...front,
    summary: `${core.summary}, behind a ${rotator.name} mixer`,
    structure: sumStructures(core.structure, rotator.structure),
    facts: {
      ...core.facts,
      Mixer: `sample n is first turned by exp(-2 pi j n frequency / ${steps})`,
    },
    shape: (settings) => ({
      ...shape,
      errorBound: shape.errorBound + shape.gain * core.size * sampleError,
      reference: (frame, exact) =>
        referenceOf(shape)(mixExactly(frame, phases(settings), steps), exact),
    }),
    model(frame, settings) {
      checkFrame(frame, core.size, inputWidth);
      const mixed = copyFrame(frame);
      rotator.rotate(mixed.re, mixed.im, phases(settings));
      return core.model(mixed);
    },
  };
}
