import { UsageError, quote } from "../errors.js";

// Verilog-2005 and SystemVerilog both, since tools read .v files as either.
const KEYWORDS = `accept_on alias always always_comb always_ff always_latch and assert assign assume
automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell
chandle checker class clocking cmos config const constraint context continue cover covergroup
coverpoint cross deassign default defparam design disable dist do edge else end endcase endchecker
endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage
endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually
expect export extends extern final first_match for force foreach forever fork forkjoin function
generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies
import incdir include initial inout input inside instance int integer interconnect interface
intersect join join_any join_none large let liblist library local localparam logic longint
macromodule matches medium modport module nand negedge nettype new nexttime nmos nor
noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive
priority program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect
pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg reject_on
release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime
s_until s_until_with scalared sequence shortint shortreal showcancelled signed small soft solve
specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on
sync_reject_on table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1
tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned until until_with
untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard
wire with within wor xnor xor`;

/** Returns `name` if it can name a Verilog module and its file; otherwise throws. */
export function checkIdentifier(option: string, name: unknown): string {
  if (typeof name !== "string" || !/^[A-Za-z_]\w{0,63}$/.test(name)) {
    throw new UsageError(
      `${option} must be a Verilog identifier (up to 64 letters, digits and underscores, ` +
        `not starting with a digit), got ${quote(name)}; try my_fft`,
    );
  }
  if (KEYWORDS.split(/\s+/).includes(name)) {
    throw new UsageError(`${option} ${quote(name)} is a Verilog keyword; try ${name}_core`);
  }
  return name;
}

/** Comment lines. No line of `text` can end the comment or act as a directive to a tool. */
export function commentLines(text: string): string[] {
  return text
    .split(/\r\n|[\n\r\f\v\u2028\u2029]/)
    .map((line) => line.replace(/^(\s*)(?=verilator|synopsys|synthesis|pragma|altera)/i, "$1- "))
    .map((line) => `// ${line}`.replace(/[\\\s]+$/, ""));
}

/**
 * A sized constant; a negative value is written as its two's complement.
 *
 * @example
 * literal(5, 4); // "4'd5"
 * literal(-1, 8); // "8'hff"
 */
export function literal(value: number | bigint, width: number): string {
  const bits = BigInt.asUintN(width, BigInt(value));
  return value < 0 || bits > 99999n ? `${width}'h${bits.toString(16)}` : `${width}'d${bits}`;
}

/** The signed signal `name` of `from` bits, sign-extended or cut to `to` bits. */
export function resize(name: string, from: number, to: number): string {
  if (to === from) return name;
  return to < from ? `${name}[${to - 1}:0]` : `{{${to - from}{${name}[${from - 1}]}}, ${name}}`;
}

/** Word `index` of a signal that packs words of `width` bits, the first lowest. */
export function slice(name: string, index: number, width: number): string {
  return `${name}[${(index + 1) * width - 1}:${index * width}]`;
}

/** A concatenation that puts the first expression lowest. */
export function packed(words: readonly string[]): string {
  return words.length === 1 ? words[0] : `{${words.toReversed().join(", ")}}`;
}
