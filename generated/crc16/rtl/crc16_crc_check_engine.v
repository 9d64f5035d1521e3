// Module crc16_crc_check_engine: computes the CRC of whole beats, frame after frame
//
// Computes the CRC of whole beats, and restarts after a beat with `last`. Once the latency below
// has passed, `crc` holds the frame's result until the next frame's first beat has passed too. A
// beat with `empty` adds nothing.
//
// A CRC is linear, so a beat's contribution (its share) is computed outside the feedback loop.
//
//   data --> XOR network --> share -->(+)--> register --+--> crc
//                                      ^--- move on <---+
//
// Latency    2 clocks from the first input to the first output
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_crc_check_engine (
  input  wire        clk,    // Clock; every register uses the rising edge
  input  wire        rst,    // Reset, active high: drops all data in flight
  input  wire        run,    // Clock enable: low stalls this module
  input  wire        valid,  // High on each clock where data holds a word of the message
  input  wire        last,   // High on the last beat of a frame
  input  wire        empty,  // High if the beat has no data
  input  wire [15:0] data,   // The next word of the message
  output wire [15:0] crc     // The finished CRC of the words so far
);
  // The register holds the CRC divided by x^16, so that part of each beat is XORed in directly.
  localparam [15:0] MOVED = 16'h0;  // move_on(INITIAL)

  wire [15:0] share = beat_share(data);

  reg [15:0] share_reg, result_reg;
  reg between_reg, step_reg, first_reg;

  // An empty beat leaves the result of the beat before it, unless the whole frame is empty.
  always @(posedge clk) begin
    if (rst) begin
      {between_reg, step_reg} <= 2'b10;
    end else if (run) begin
      if (valid) between_reg <= last;
      step_reg <= valid && (between_reg || !empty);
    end
  end

  always @(posedge clk) if (run) begin
    first_reg <= between_reg;
    share_reg <= empty ? MOVED : share;
    if (step_reg) result_reg <= (first_reg ? MOVED : move_on(result_reg)) ^ share_reg;
  end

  assign crc = result_reg;

  // Linear map (an XOR network): the beat's contribution to the register.
  function [15:0] beat_share;
    input [15:0] beat;
    begin
      beat_share[7:0] = beat[15:8];
      beat_share[15:8] = beat[7:0];
    end
  endfunction

  // Linear map (an XOR network): the register after a beat of zeros.
  function [15:0] move_on;
    input [15:0] state;
    reg x0, x1, x2, x3, x4;
    begin
      x0 = (state[0] ^ state[4]) ^ (state[8] ^ state[11]);
      move_on[0] = state[12] ^ x0;
      x1 = (state[5] ^ state[9]) ^ (state[12] ^ state[13]);
      move_on[1] = state[1] ^ x1;
      x2 = (state[2] ^ state[6]) ^ (state[10] ^ state[13]);
      move_on[2] = state[14] ^ x2;
      x3 = (state[7] ^ state[11]) ^ (state[14] ^ state[15]);
      move_on[3] = state[3] ^ x3;
      x4 = (state[4] ^ state[8]) ^ (state[12] ^ state[15]);
      move_on[4] = x4;
      move_on[5] = x1 ^ x0;
      move_on[6] = (state[10] ^ state[14]) ^ (x1 ^ (state[1] ^ state[6]));
      move_on[7] = x3 ^ x2;
      move_on[8] = (state[3] ^ state[8]) ^ (state[12] ^ x3);
      move_on[9] = state[9] ^ state[13] ^ x4;
      move_on[10] = (state[10] ^ state[13]) ^ (state[14] ^ (state[5] ^ state[9]));
      move_on[11] = (state[11] ^ state[14]) ^ (state[15] ^ (state[6] ^ state[10]));
      move_on[12] = (state[7] ^ state[8]) ^ (state[15] ^ (state[0] ^ state[4]));
      move_on[13] = (state[1] ^ state[5]) ^ (state[8] ^ state[9]);
      move_on[14] = (state[2] ^ state[6]) ^ (state[9] ^ state[10]);
      move_on[15] = (state[3] ^ state[7]) ^ (state[10] ^ state[11]);
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
