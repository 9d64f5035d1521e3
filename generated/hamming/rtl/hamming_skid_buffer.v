// Module hamming_skid_buffer: output slice with a registered ready
//
// A beat passes straight through. One that is refused waits in the skid register, so that the
// stall reaches the source a clock later, from a register.
//
//   in_beat --+-----------------+--> out_beat
//             +--> skid_reg ----+
//
// Latency    none; the outputs follow the inputs within the clock
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_skid_buffer #(
  parameter WIDTH = 1
) (
  input  wire             clk,  // Clock; every register uses the rising edge
  input  wire             rst,  // Reset, active high: drops all data in flight
  input  wire             in_valid,  // High while the other ports with this prefix hold a value
  output wire             in_ready,  // High if the receiver takes the value that valid offers
  input  wire [WIDTH-1:0] in_beat,  // All fields of a beat, packed into one vector
  output wire             out_valid,  // High while the other ports with this prefix hold a value
  input  wire             out_ready,  // High if the receiver takes the value that valid offers
  output wire [WIDTH-1:0] out_beat  // All fields of a beat, packed into one vector
);
  reg ready_reg;
  reg [WIDTH-1:0] skid_reg;

  always @(posedge clk) begin
    if (rst) ready_reg <= 1'b1;
    else ready_reg <= out_ready || !out_valid;
  end

  // While the skid register is in use, this is its own value.
  always @(posedge clk) skid_reg <= out_beat;

  assign in_ready = ready_reg;
  assign out_valid = in_valid || !ready_reg;
  assign out_beat = ready_reg ? in_beat : skid_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
