import type { OptionSpec, Options } from "../entry.js";
import { commonOptions } from "../fft/options.js";

/** The options of `fft` that `defaults` names, with those defaults; `undefined` keeps that of `fft`. */
export function optionsOfFft(defaults: Options): OptionSpec[] {
  return commonOptions
    .filter(({ name }) => name in defaults)
    .map((spec) => ({ ...spec, default: defaults[spec.name] ?? spec.default }));
}
