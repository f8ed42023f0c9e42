import type { Target } from "@fftsmith/core";
import { buildDesign, type Options } from "@fftsmith/processors";
import { synthesize, type Resources } from "@fftsmith/synth";

/** A synthesized design, as the cost model is fitted to it or judged by it. */
export interface Observation {
  readonly options: Options;
  readonly logic: number;
  readonly dsp: number;
  /** The logic of the rotators after each stage; 0 stands for those of an in-place engine. */
  readonly rotators: Readonly<Record<number, number>>;
}

const logicOf = ({ luts, gates }: Resources): number => Math.round(gates ?? luts);

export async function observe(options: Options): Promise<Observation> {
  const report = await synthesize(buildDesign("fft", options).block, {
    target: options.target as Target,
  });
  const rotators: Record<number, number> = {};
  for (const module of report.modules) {
    const match = /^(?:rotate(\d+)|s(\d+)_turned\d+_rotator|turned_?\w*_rotator)$/.exec(
      module.path.at(-1) ?? "",
    );
    const stage = Number(match?.[1] ?? match?.[2] ?? 0);
    if (match) rotators[stage] = (rotators[stage] ?? 0) + logicOf(module);
  }
  return { options, logic: logicOf(report), dsp: report.dsp, rotators };
}
