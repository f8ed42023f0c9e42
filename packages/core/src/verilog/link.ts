import type { VerilogModule } from "./module.js";
import { checkIdentifier, commentLines } from "./text.js";

/** File name to text, one module a file, in dependency order with the top last. */
export type VerilogFiles = Record<string, string>;

/**
 * Writes `top` and all that it uses. The top is called `name`, and every other module gets
 * `name_` in place of `fs_`, so that two designs can share a project. Equal modules are written
 * once; different ones with the same name are numbered. `note` is added to the top's header.
 */
export function linkVerilog(top: VerilogModule, name: string, note?: string): VerilogFiles {
  checkIdentifier("name", name);
  const files: VerilogFiles = {};
  const byContent = new Map<string, string>();
  const byIdentity = new Map<VerilogModule, string>();

  const freshName = (module: VerilogModule): string => {
    const base = `${name}_${module.name.slice("fs_".length)}`;
    let candidate = base;
    for (let n = 2; `${candidate}.v` in files; n++) candidate = `${base}_${n}`;
    return candidate;
  };

  const place = (module: VerilogModule): string => {
    const placed = byIdentity.get(module);
    if (placed) return placed;
    const names = new Map(Object.entries(module.uses).map(([as, used]) => [as, place(used)]));
    const content = `${[...names.values()].join()}\n${module.text}`;
    let own = module === top ? name : byContent.get(content);
    if (own === undefined || module === top) {
      own ??= freshName(module);
      names.set(module.name, own);
      files[`${own}.v`] = module.text.replace(/\bfs_\w+/g, (word) => names.get(word) ?? word);
      byContent.set(content, own);
    }
    byIdentity.set(module, own);
    return own;
  };

  place(top);
  if (note) {
    const lines = ["//", ...commentLines(note), "module "].join("\n");
    files[`${name}.v`] = files[`${name}.v`].replace(/^module /m, () => lines);
  }
  return files;
}
