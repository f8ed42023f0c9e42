import { join } from "node:path";
import ts from "typescript";
import { rtlFiles } from "./rtl.mjs";
import { entryPoints, published } from "./workspaces.mjs";

const printer = ts.createPrinter({ removeComments: true });

/** The declarations of a module's exports, and of the package's own types that those mention. */
function describeModule(program, { specifier, types }, dist) {
  const checker = program.getTypeChecker();
  const target = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(types)),
  );
  exported.sort((a, b) => (a.name < b.name ? -1 : 1));
  const names = new Map(exported.map((symbol) => [target(symbol), symbol.name]));

  const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
  const isOwn = (node) =>
    statementOf(node).parent &&
    ts.isSourceFile(statementOf(node).parent) &&
    join(node.getSourceFile().fileName).startsWith(dist);
  const follow = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const used = symbol && target(symbol);
    if (used && !names.has(used) && used.declarations?.some(isOwn)) names.set(used, undefined);
    ts.forEachChild(node, follow);
  };

  const lines = [`// ${specifier}`];
  for (const [symbol, name] of names) {
    if (name && name !== symbol.name) lines.push(`export { ${symbol.name} as ${name} };`);
    for (const node of (symbol.declarations ?? []).map(statementOf)) {
      if (isOwn(node)) follow(node);
      const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
      lines.push(text.replace(/^(export )?(declare )?/, name ? "export " : ""));
    }
  }
  return lines.join("\n");
}

/** A Verilog module's name, parameters and ports. */
function describeVerilog({ code }) {
  const header = code.slice(code.indexOf("module"), code.indexOf(";") + 1);
  return header
    .replace(/[ \t]+$/gm, "")
    .replace(/(?<=\S) +/g, " ")
    .replace(/\n+/g, "\n");
}

/**
 * The public API of each library, by package, from the declarations that the build wrote.
 * @returns {Record<string, string>}
 */
export function apiReports() {
  const libraries = published.filter((workspace) => entryPoints(workspace).length > 0);
  const program = ts.createProgram(
    libraries.flatMap(entryPoints).map(({ types }) => types),
    {
      module: ts.ModuleKind.NodeNext,
      noLib: true,
      types: [],
    },
  );
  return Object.fromEntries(
    libraries.map((workspace) => {
      const dist = join(workspace.path, "dist");
      const parts = [
        ...entryPoints(workspace).map((entry) => describeModule(program, entry, dist)),
        ...rtlFiles.filter(({ owner }) => owner === workspace).map(describeVerilog),
      ];
      return [workspace.short, `${parts.join("\n\n")}\n`];
    }),
  );
}
