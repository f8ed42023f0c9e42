import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { root } from "./run.mjs";
import { entryPoints, filesUnder, published } from "./workspaces.mjs";

const libraries = published.filter((workspace) => entryPoints(workspace).length > 0);
const sources = libraries.flatMap(({ path }) => filesUnder(join(path, "src"), /\.ts$/));

/** Whether the declarations, which a full build writes last, are newer than all that it reads. */
export function isFullyBuilt() {
  const inputs = published.flatMap(({ path }) => [
    join(path, "package.json"),
    ...filesUnder(join(path, "src"), /\.ts$/),
    ...filesUnder(join(path, "rtl"), /\.v$/),
  ]);
  const newest = Math.max(...inputs.map((path) => statSync(path).mtimeMs));
  const isFresh = ({ types }) => existsSync(types) && statSync(types).mtimeMs > newest;
  return libraries.flatMap(entryPoints).every(isFresh);
}

/** Writes every package's declarations into its dist/. One compiler run serves them all. */
export async function buildDeclarations() {
  const { default: ts } = await import("typescript");
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  // Errors in the source are left to `npm run typecheck`.
  const emit = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram([join(root, "verilog.d.ts"), ...sources], {
    ...options,
    ...emit,
  });
  for (const { path } of libraries) {
    for (const old of filesUnder(join(path, "dist"), /\.d\.ts$/)) rmSync(old);
  }
  const { diagnostics } = program.emit(undefined, (file, text) => {
    const path = join(root, relative(root, file).replace(`${sep}src${sep}`, `${sep}dist${sep}`));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  });
  if (diagnostics.length) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}
