import {
  ModuleBuilder,
  UsageError,
  ceilLog2,
  checkInteger,
  literal,
  type VerilogModule,
} from "@fftsmith/core";

/** One output of a table. */
export interface RomField {
  readonly name: string;
  readonly width: number;
  readonly signed?: boolean;
}

export interface RomOptions {
  /** Starts with `fs_`. */
  readonly name: string;
  /** What the words are, for the header. */
  readonly summary: string;
  readonly addressWidth: number;
  readonly fields: readonly RomField[];
  /** The fields' values by address. Other addresses must not be read. */
  readonly words: ReadonlyMap<number, readonly (number | bigint)[]>;
  /** Add the attribute that asks synthesis for block RAM. */
  readonly blockRam?: boolean;
  /** False leaves out the output register. */
  readonly registered?: boolean;
}

/**
 * A table with a registered output, written so that synthesis may pick logic or block RAM.
 * Ports: `clk, ce, address` and the fields. Address bits that never change are not decoded.
 */
export function romModule(options: RomOptions): VerilogModule {
  const { name, summary, addressWidth, fields, words, blockRam, registered = true } = options;
  checkInteger("addressWidth", addressWidth, 1, 30);
  if (!words.size) throw new UsageError("words must hold at least one word");
  for (const address of words.keys())
    checkInteger("each address", address, 0, 2 ** addressWidth - 1);
  const latency = registered ? "1 enabled clock. No reset." : "none";
  const m = new ModuleBuilder(name, `${name}: ${summary}\n\nLatency: ${latency}`);
  m.input("clk");
  m.input("ce");
  if (!registered) m.unused("clk", "ce");
  m.input("address", addressWidth);
  for (const field of fields) m.output(field.name, field.width, { signed: field.signed });

  const width = fields.reduce((sum, field) => sum + field.width, 0);
  const word = (address: number): string => {
    const values = words.get(address) ?? [];
    return `{${fields.map((field, index) => literal(values[index], field.width)).join(", ")}}`;
  };
  const addresses = [...words.keys()].sort((a, b) => a - b);
  // A last word alone in the upper half would double the memory: it becomes a register preset.
  const last = addresses[addresses.length - 1];
  const preset = addresses.length > 16 && last === 2 ** ceilLog2(last);
  if (preset) addresses.pop();

  const changing = addresses.reduce((bits, address) => bits | (address ^ addresses[0]), 0) || 1;
  const low = ceilLog2(changing & -changing);
  const bits = ceilLog2(changing + 1) - low;
  const index = bits === addressWidth ? "address" : `address[${low + bits - 1}:${low}]`;

  const target = m.reg(registered ? "word_q" : "word", width);
  const set = `${target} ${registered ? "<=" : "="}`;
  m.assign(`{${fields.map((field) => field.name).join(", ")}}`, target);
  const style = blockRam ? ['  (* rom_style = "block" *)'] : [];
  m.line(
    "",
    registered ? "always @(posedge clk) if (ce) begin" : "always @* begin",
    ...style,
    `  case (${index})`,
  );
  for (const address of addresses) {
    m.line(`    ${bits}'d${(address >> low) % 2 ** bits}: ${set} ${word(address)};`);
  }
  if (addresses.length < 2 ** bits) m.line(`    default: ${set} {${width}{1'bx}};`);
  m.line("  endcase");
  if (preset) m.line(`  if (address[${ceilLog2(last)}]) ${set} ${word(last)};`);
  m.line("end");
  if (bits < addressWidth) m.unused("address");
  return m.build();
}
