// fs_banks: a frame in 2^BANK_BITS separate RAMs, reached a group or a word at a time.
//
// A group is one word in every bank, bank 0 lowest. The loader writes one word; the unloader reads
// a row of every bank and picks its word. A group and a word are never read together, nor written
// together. With SINGLE_PORT, no clock both reads and writes.
//
// Latency: read_data follows a read by 1 enabled clock, and holds until the next.
module fs_banks #(
  parameter BANK_BITS   = 1,
  parameter ROW_WIDTH   = 9,
  parameter WIDTH       = 36,
  parameter SINGLE_PORT = 0,
  parameter BANKS       = 1 << BANK_BITS
) (
  input  wire                       clk,
  input  wire                       ce,
  input  wire                       group_read,
  input  wire [BANKS*ROW_WIDTH-1:0] group_read_rows,
  input  wire                       group_write,
  input  wire [BANKS*ROW_WIDTH-1:0] group_write_rows,
  input  wire [BANKS*WIDTH-1:0]     group_write_data,
  input  wire                       unload,
  input  wire [ROW_WIDTH-1:0]       unload_row,
  input  wire                       load,
  input  wire [BANK_BITS-1:0]       load_bank,
  input  wire [ROW_WIDTH-1:0]       load_row,
  input  wire [WIDTH-1:0]           load_data,
  output wire [BANKS*WIDTH-1:0]     read_data,
  output wire [BANKS*WIDTH-1:0]     write_data   // what the banks are offered, for a level detector
);
  wire                       read       = group_read || unload;
  wire [BANKS*ROW_WIDTH-1:0] read_rows  = unload ? {BANKS{unload_row}} : group_read_rows;
  wire [BANKS*ROW_WIDTH-1:0] write_rows = load ? {BANKS{load_row}} : group_write_rows;
  assign write_data = load ? {BANKS{load_data}} : group_write_data;

  genvar bank;
  generate
    for (bank = 0; bank < BANKS; bank = bank + 1) begin : g_bank
      wire                 write     = group_write || (load && load_bank == bank);
      wire [ROW_WIDTH-1:0] read_row  = read_rows[bank*ROW_WIDTH +: ROW_WIDTH];
      wire [ROW_WIDTH-1:0] write_row = write_rows[bank*ROW_WIDTH +: ROW_WIDTH];

      if (SINGLE_PORT != 0) begin : g_one_port
        fs_single_port_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(ROW_WIDTH)) ram (
          .clk(clk), .enable(ce && (read || write)), .write(write),
          .addr(read ? read_row : write_row),
          .write_data(write_data[bank*WIDTH +: WIDTH]), .read_data(read_data[bank*WIDTH +: WIDTH])
        );
      end else begin : g_two_ports
        fs_ram #(.WIDTH(WIDTH), .ADDR_WIDTH(ROW_WIDTH)) ram (
          .clk(clk),
          .write(ce && write), .write_addr(write_row), .write_data(write_data[bank*WIDTH +: WIDTH]),
          .read(ce && read), .read_addr(read_row), .read_data(read_data[bank*WIDTH +: WIDTH])
        );
      end
    end
  endgenerate
endmodule
