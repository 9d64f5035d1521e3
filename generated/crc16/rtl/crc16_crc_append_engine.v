// Module crc16_crc_append_engine: computes the CRC of whole beats, frame after frame
//
// Computes the CRC of whole beats, and restarts after a beat with `last`. Once the latency below
// has passed, `crc` holds the frame's result until the next frame's first beat has passed too. A
// beat with `empty` adds nothing.
//
//   data --> XOR network --+--> result --> crc
//                 ^--- register
//
// Latency    1 clock from the first input to the first output
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_crc_append_engine (
  input  wire        clk,    // Clock; every register uses the rising edge
  input  wire        rst,    // Reset, active high: drops all data in flight
  input  wire        run,    // Clock enable: low stalls this module
  input  wire        valid,  // High on each clock where data holds a word of the message
  input  wire        last,   // High on the last beat of a frame
  input  wire        empty,  // High if the beat has no data
  input  wire [15:0] data,   // The next word of the message
  output wire [15:0] crc     // The finished CRC of the words so far
);
  // The register holds the finished CRC.
  localparam [15:0] INITIAL = 16'h0;

  reg [15:0] crc_reg, result_reg;
  reg first_reg;
  wire [15:0] crc_next = update(crc_reg, data);
  wire step = run && valid;

  always @(posedge clk) begin
    if (rst || (step && last)) {first_reg, crc_reg} <= {1'b1, INITIAL};
    else if (step) {first_reg, crc_reg} <= {1'b0, crc_next};
  end

  // An empty beat leaves the result of the beat before it, unless the whole frame is empty.
  always @(posedge clk) if (step && (first_reg || !empty)) result_reg <= empty ? INITIAL : crc_next;

  assign crc = result_reg;

  // Linear map (an XOR network): the register after one more word.
  function [15:0] update;
    input [15:0] state;
    input [15:0] word;
    reg x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10;
    begin
      x0 = (state[8] ^ state[12]) ^ (word[0] ^ word[4]);
      x1 = (state[0] ^ state[11]) ^ (word[8] ^ word[12]);
      update[0] = (state[4] ^ word[3]) ^ (x0 ^ x1);
      x2 = (state[9] ^ state[13]) ^ (word[1] ^ word[5]);
      x3 = (state[1] ^ state[5]) ^ (word[9] ^ word[13]);
      update[1] = (state[12] ^ word[4]) ^ (x2 ^ x3);
      x4 = (state[6] ^ state[10]) ^ (word[2] ^ word[14]);
      x5 = (state[2] ^ state[13]) ^ (word[5] ^ word[10]);
      update[2] = (state[14] ^ word[6]) ^ (x4 ^ x5);
      x6 = (state[7] ^ state[11]) ^ (word[3] ^ word[15]);
      x7 = (state[14] ^ state[15]) ^ (word[6] ^ word[7]);
      x8 = state[3] ^ word[11];
      update[3] = x6 ^ x7 ^ x8;
      x9 = (state[4] ^ state[15]) ^ (word[7] ^ word[12]);
      update[4] = x0 ^ x9;
      update[5] = (x0 ^ x2) ^ (x1 ^ ((state[4] ^ state[5]) ^ (word[3] ^ word[13])));
      update[6] = (x4 ^ x2) ^ (x3 ^ ((state[12] ^ state[14]) ^ (word[4] ^ word[6])));
      update[7] = (x4 ^ x6) ^ (x7 ^ x5);
      update[8] = (x0 ^ x6) ^ (x7 ^ x8);
      update[9] = x0 ^ x2 ^ x9;
      update[10] = (word[6] ^ word[13]) ^ (x2 ^ ((state[5] ^ state[10]) ^ (state[14] ^ word[2])));
      update[11] = (state[11] ^ word[3]) ^ (x4 ^ x7);
      update[12] = (word[8] ^ word[15]) ^ (x9 ^ ((state[0] ^ state[7]) ^ (state[8] ^ word[0])));
      x10 = state[9] ^ word[1];
      update[13] = (state[8] ^ word[0]) ^ (x3 ^ x10);
      update[14] = (state[2] ^ word[10]) ^ (x4 ^ x10);
      update[15] = (state[10] ^ word[2]) ^ (x6 ^ x8);
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
