import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { quote, UsageError, type Block } from "@fftsmith/core";
import { blockEntry, type Entry } from "@fftsmith/processors";

/** This installation's copy of `@fftsmith/NAME`: beside the bundled command, or in node_modules. */
function ownCopy(specifier: string): string | undefined {
  const bundled = fileURLToPath(new URL(`./${specifier}.js`, import.meta.url));
  if (existsSync(bundled)) return bundled;
  try {
    return createRequire(import.meta.url).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The default export of a module. It may import fftsmith packages that it has not installed. */
async function importDefault(path: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const alias: Record<string, string> = {};
  for (;;) {
    try {
      const jiti = createJiti(path, { alias: { ...alias }, fsCache: false, interopDefault: false });
      const exported = await jiti.import<{ default?: unknown }>(path);
      return exported.default ?? exported;
    } catch (error) {
      const { name, message = String(error) } = error as Partial<Error>;
      const missing = /Cannot find (?:module|package) '(@fftsmith\/[\w-]+)'/.exec(message)?.[1];
      const copy = missing && !(missing in alias) && ownCopy(missing);
      if (!copy) {
        const kind = name === "UsageError" ? "" : " cannot be loaded";
        throw new UsageError(`${quote(path)}${kind}: ${message.split("\nRequire stack")[0]}`, {
          cause: error,
        });
      }
      alias[missing] = copy;
    }
  }
}

/** Loads a module whose default export is a block or, to take flags, a catalogue entry. */
export async function loadEntry(path: string): Promise<Entry> {
  if (!existsSync(path)) throw new UsageError(`there is no module ${quote(path)}`);
  const exported = (await importDefault(path)) as Partial<Block & Entry>;
  if (typeof exported.verilog === "function" && typeof exported.vectors === "function") {
    return blockEntry(exported as Block);
  }
  if (typeof exported.build === "function" && Array.isArray(exported.options)) {
    return exported as Entry;
  }
  throw new UsageError(
    `the default export of ${quote(path)} must be a block, ` +
      "as in: export default sdfFft({ plan, rotator })",
  );
}
