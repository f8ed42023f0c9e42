import { UsageError } from "../errors.js";
import { portNames, type Hardware, type Port, type VerilogModule } from "./module.js";
import { commentLines } from "./text.js";

type PortDetails = Pick<Port, "signed" | "summary">;

function typeOf(width: number, signed = false): string {
  return `${signed ? "signed " : ""}${width > 1 ? `[${width - 1}:0] ` : ""}`;
}

/** Writes a module that wires others together, or holds a table or a searched structure. */
export class ModuleBuilder {
  readonly #ports: Port[] = [];
  readonly #body: string[] = [];
  readonly #uses: Record<string, VerilogModule> = {};
  readonly #widths = new Map<string, number>();
  readonly #unused: string[] = [];

  /** `name` starts with `fs_`. `header` gives the equation, formats, overflow and latency. */
  constructor(
    readonly name: string,
    readonly header: string,
  ) {}

  /** Declares ports. Outputs are wires. */
  ports(...ports: readonly Port[]): void {
    for (const port of ports) {
      this.#declare(port.name, port.width);
      this.#ports.push(port);
    }
  }

  /** Declares an input and returns its name. */
  input(name: string, width = 1, details: PortDetails = {}): string {
    this.ports({ name, direction: "input", width, ...details });
    return name;
  }

  /** Declares an output wire and returns its name. */
  output(name: string, width = 1, details: PortDetails = {}): string {
    this.ports({ name, direction: "output", width, ...details });
    return name;
  }

  /** Declares a wire, driven by `value` if that is given, and returns its name. */
  wire(name: string, width = 1, details: { signed?: boolean; value?: string } = {}): string {
    this.#declare(name, width);
    const driver = details.value === undefined ? "" : ` = ${details.value}`;
    this.line(`wire ${typeOf(width, details.signed)}${name}${driver};`);
    return name;
  }

  /** Declares a register, which takes `next` on `clk` while `ce` is high if that is given. */
  reg(name: string, width = 1, details: { signed?: boolean; next?: string } = {}): string {
    this.#declare(name, width);
    this.line(`reg ${typeOf(width, details.signed)}${name};`);
    if (details.next) this.line(`always @(posedge clk) if (ce) ${name} <= ${details.next};`);
    return name;
  }

  assign(target: string, value: string): void {
    this.line(`assign ${target} = ${value};`);
  }

  /** Adds Verilog text as it is. */
  line(...lines: readonly string[]): void {
    for (const text of lines) {
      for (const line of text.split("\n")) this.#body.push(line && `  ${line}`);
    }
  }

  /** Starts a paragraph with a comment. */
  comment(text: string): void {
    this.line("", ...commentLines(text));
  }

  /** Marks signals as left unread on purpose, which keeps lint quiet about them alone. */
  unused(...signals: readonly string[]): void {
    this.#unused.push(...signals);
  }

  /** Instantiates `hardware`. Every port must be connected; `null` leaves an output unread. */
  instance(
    hardware: Hardware,
    label: string,
    connections: Readonly<Record<string, string | null>>,
  ): void {
    this.#checkConnections(hardware.module, label, connections);
    const parameters = Object.entries(hardware.parameters ?? {}).map(
      ([name, value]) => `.${name}(${typeof value === "boolean" ? Number(value) : value})`,
    );
    const wires = portNames(hardware.module).map(
      (port) => `.${port}(${connections[port] ?? this.#sink(hardware.module, label, port)})`,
    );
    const type = this.#localName(hardware.module);
    const settings = parameters.length ? `#(\n${wrapList(parameters)}\n) ` : "";
    this.line(`${type} ${settings}${label} (`, wrapList(wires), ");");
  }

  build(): VerilogModule {
    const declarations = this.#ports.map(
      (port, index) =>
        `  ${port.direction.padEnd(6)} wire ${typeOf(port.width, port.signed)}${port.name}` +
        (index < this.#ports.length - 1 ? "," : ""),
    );
    const column = Math.max(...declarations.map((declaration) => declaration.length)) + 2;
    const text = [
      ...commentLines(this.header),
      `module ${this.name} (`,
      ...this.#ports.map(({ summary }, index) =>
        summary
          ? declarations[index].padEnd(column) + commentLines(summary).join(" ")
          : declarations[index],
      ),
      ");",
      ...this.#body,
      ...(this.#unused.length
        ? ["", "  wire unused = &{", wrapList(["1'b0", ...this.#unused], "    "), "  };"]
        : []),
      "endmodule",
      "",
    ].join("\n");
    return { name: this.name, text, uses: { ...this.#uses }, ports: [...this.#ports] };
  }

  #declare(name: string, width: number): void {
    if (this.#widths.has(name)) throw new UsageError(`${this.name} declares ${name} twice`);
    if (!Number.isInteger(width) || width < 1) {
      throw new UsageError(`${this.name}.${name} must have at least 1 bit, got ${width}`);
    }
    this.#widths.set(name, width);
  }

  /** A wire for an unread output. A parameterised module's is taken to have one bit. */
  #sink(module: VerilogModule, label: string, port: string): string {
    const width = module.ports?.find(({ name }) => name === port)?.width;
    return this.wire(`unused_${label}_${port}`, width);
  }

  /** Different modules may share a name, as two tables do; each gets its own in this text. */
  #localName(module: VerilogModule): string {
    const known = Object.keys(this.#uses).find((name) => this.#uses[name] === module);
    if (known) return known;
    let name = module.name;
    for (let n = 2; name in this.#uses || name === this.name; n++) name = `${module.name}_${n}`;
    this.#uses[name] = module;
    return name;
  }

  #checkConnections(
    module: VerilogModule,
    label: string,
    connections: Readonly<Record<string, string | null>>,
  ): void {
    const names = portNames(module);
    const where = `${this.name}.${label} (${module.name})`;
    const unknown = Object.keys(connections).find((name) => !names.includes(name));
    if (unknown)
      throw new UsageError(`${where} has no port ${unknown}; it has ${names.join(", ")}`);
    const missing = names.find((name) => connections[name] === undefined);
    if (missing) throw new UsageError(`${where} needs a connection to its port ${missing}`);
    for (const port of module.ports ?? []) {
      const signal = connections[port.name] ?? "";
      const width = this.#widths.get(signal) ?? port.width;
      if (width !== port.width) {
        throw new UsageError(
          `${where}: port ${port.name} has ${port.width} bits, but ${signal} has ${width}`,
        );
      }
    }
  }
}

function wrapList(items: readonly string[], indent = "  "): string {
  const lines = [indent + items[0]];
  for (const item of items.slice(1)) {
    const last = lines.length - 1;
    lines[last] += ",";
    if (lines[last].length + item.length < 95) lines[last] += ` ${item}`;
    else lines.push(indent + item);
  }
  return lines.join("\n");
}
