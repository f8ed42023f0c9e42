import {
  UsageError,
  checkInteger,
  type ConfigField,
  type CoreSignals,
  type FftFacts,
  type FrameShape,
  type Settings,
} from "@fftsmith/core";

/** A field that its core can take in the very clock of a frame's first beat, so with no stall. */
export interface InstantField extends ConfigField {
  readonly instant: true;
}

export function isInstant(field: ConfigField): boolean {
  return "instant" in field && field.instant === true;
}

/** `settings` checked against `config`, with the initial value for each field left out. */
export function resolveSettings(config: readonly ConfigField[], settings: Settings = {}): Settings {
  const names = config.map((field) => field.name);
  const unknown = Object.keys(settings).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const known = names.length ? `it has ${names.join(", ")}` : "nothing is set at run time";
    throw new UsageError(`this design has no setting ${unknown}; ${known}`);
  }
  return Object.fromEntries(
    config.map(({ name, initial, min, max }) => [
      name,
      checkInteger(name, settings[name] ?? initial, min, max),
    ]),
  );
}

/** The settings that are `core`'s own, out of those of a core that wraps it. */
export function settingsOf(core: CoreSignals, settings: Settings = {}): Settings {
  return Object.fromEntries(
    Object.entries(settings).filter(([name]) => core.config.some((field) => field.name === name)),
  );
}

/** The frame with every setting at its minimum. */
export function shortestShape(fft: FftFacts): FrameShape {
  return fft.shape(Object.fromEntries(fft.config.map(({ name, min }) => [name, min])));
}
