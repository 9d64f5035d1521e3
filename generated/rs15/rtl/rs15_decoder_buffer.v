// Module rs15_decoder_buffer: holds received words in a FIFO of 64 beats while their errors are
// found
//
// The received symbols wait here while the decoder's other stages find the errors. The symbols then
// go out, unchanged and in order, to be corrected.
//
// Latency    1 clock from read to out_data
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_buffer (
  input  wire       clk,       // Clock; every register uses the rising edge
  input  wire       rst,       // Reset, active high: drops all data in flight
  input  wire       run,       // Clock enable: low stalls this module
  input  wire       in_valid,  // High when the other ports with this prefix are valid
  input  wire [3:0] in_data,   // The beat's symbols, the first in the top bits
  input  wire       read,      // Takes the oldest beat out of the buffer
  output wire [3:0] out_data   // Symbols as they were received
);
  localparam DATA_W = 4;

  // The FIFO is never completely full, so a read whose result is used never has the same address as
  // a write on that clock.
  (* ram_style = "auto", syn_ramstyle = "no_rw_check", no_rw_check *) reg [3:0] fifo [0:63];
  reg [5:0] wr_ptr_reg, rd_ptr_reg;
  reg [DATA_W-1:0] data_reg;
  wire [5:0] wr_ptr_next = {wr_ptr_reg[4:0], wr_ptr_reg[5] ^ wr_ptr_reg[0]};
  wire write = run && in_valid;

  always @(posedge clk) begin
    if (rst) begin
      wr_ptr_reg <= 6'h01;
      rd_ptr_reg <= 6'h01;
    end else begin
      if (write) wr_ptr_reg <= wr_ptr_next;
      if (run && read) rd_ptr_reg <= {rd_ptr_reg[4:0], rd_ptr_reg[5] ^ rd_ptr_reg[0]};
    end
  end

  always @(posedge clk) begin
    if (write) fifo[wr_ptr_reg] <= in_data;
    if (run) data_reg <= fifo[rd_ptr_reg];
  end

  assign out_data = data_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
