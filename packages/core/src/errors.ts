/** A bad option, connection or input. The message names the cause and what would work. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** A needed program is not installed. The message ends with the command that installs it. */
export class MissingToolError extends Error {
  override readonly name = "MissingToolError";

  constructor(
    readonly tool: string,
    readonly installCommand: string,
  ) {
    super(`${tool} is needed but was not found; install it with: ${installCommand}`);
  }
}

/** A value as an error message quotes it. */
export function quote(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** Returns `value` if it is an integer from `min` to `max`; otherwise throws, naming `option`. */
export function checkInteger(option: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  throw new UsageError(`${option} must be an integer from ${min} to ${max}, got ${quote(value)}`);
}

/** Returns `value` if it is one of `choices`; otherwise throws, naming `option`. */
export function checkChoice<const T>(option: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new UsageError(`${option} must be one of ${choices.join(", ")}, got ${quote(value)}`);
}

/** Returns log2 of `value` if it is a power of two from `min` to `max`; otherwise throws. */
export function checkPowerOfTwo(option: string, value: unknown, min: number, max: number): number {
  if (typeof value !== "number" || !(value >= min && value <= max)) {
    throw new UsageError(
      `${option} must be a power of two from ${min} to ${max}, got ${quote(value)}`,
    );
  }
  const log2 = Math.floor(Math.log2(value));
  if (2 ** log2 === value) return log2;
  throw new UsageError(
    `${option} must be a power of two, got ${value}; try ${2 ** log2} or ${2 ** (log2 + 1)}`,
  );
}
