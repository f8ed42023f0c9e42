import { UsageError } from "../errors.js";

/** A port of a module. */
export interface Port {
  readonly name: string;
  readonly direction: "input" | "output";
  readonly width: number;
  readonly signed?: boolean;
  readonly summary?: string;
}

/** One Verilog module and the modules it instantiates. */
export interface VerilogModule {
  /** Starts with `fs_`, which `linkVerilog` replaces by the design's name. */
  readonly name: string;
  readonly text: string;
  /** Each instantiated module, under the name that `text` calls it. */
  readonly uses: Readonly<Record<string, VerilogModule>>;
  /** Known for generated modules; the widths of a parameterised module depend on its instance. */
  readonly ports?: readonly Port[];
}

/** Parameter values by name. A string is Verilog text, such as the result of `literal`. */
export type VerilogParameters = Readonly<Record<string, number | boolean | string>>;

/** A module with its parameters set: something to instantiate. */
export interface Hardware {
  readonly module: VerilogModule;
  readonly parameters?: VerilogParameters;
}

/**
 * Wraps the text of a `.v` file that holds one module, named `fs_...`, with ANSI-style ports.
 * `uses` lists the modules that it instantiates.
 */
export function verilogModule(text: string, ...uses: readonly VerilogModule[]): VerilogModule {
  const name = /^module\s+(fs_\w+)/m.exec(text)?.[1];
  if (!name) throw new UsageError('Verilog text must have a line that starts "module fs_NAME"');
  return { name, text, uses: Object.fromEntries(uses.map((used) => [used.name, used])) };
}

/** The names of a module's ports, in order. */
export function portNames(module: VerilogModule): string[] {
  if (module.ports) return module.ports.map((port) => port.name);
  const code = module.text.replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  const header = code.slice(code.search(/\b(input|output)\b/), code.indexOf(";"));
  return header
    .replace(/\[[^\]]*\]/g, "")
    .split(",")
    .map((declaration) => /(\w+)\W*$/.exec(declaration)?.[1] ?? "");
}
