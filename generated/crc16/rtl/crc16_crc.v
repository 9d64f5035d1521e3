// Module crc16_crc: computes the CRC of a message, 16 bits per clock
//
// Computes the CRC of a message that arrives one word at a time. A reset starts a new message, and
// each clock with `valid` high adds the word on `data`. After the latency below, `crc` is the
// finished CRC of the words so far. Any bit reversal (refout) and final XOR (xorout) are included.
//
//   data --> XOR network --> register --+--> crc
//                 ^---------------------+
//
// CRC        CRC-16/XMODEM
// Model      width=16 poly=0x1021 init=0x0000 refin=false refout=false xorout=0x0000 check=0x31c3
// Generator  210041 (octal) = x^16 + x^12 + x^5 + 1
// Bit order  the first byte of a beat is data[7:0], with its top bit first
// Latency    1 clock from a word on `data` to the CRC that includes it
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_crc (
  input  wire        clk,    // Clock; every register uses the rising edge
  input  wire        rst,    // Reset, active high: starts a new message
  input  wire        valid,  // High on each clock where data holds a word of the message
  input  wire [15:0] data,   // The next word of the message
  output wire [15:0] crc     // The finished CRC of the words so far
);
  localparam [15:0] INITIAL = 16'h0;

  reg [15:0] crc_reg;

  always @(posedge clk) begin
    if (rst) crc_reg <= INITIAL;
    else if (valid) crc_reg <= update(crc_reg, data);
  end

  assign crc = crc_reg[15:0];

  // Linear map (an XOR network): the CRC after one more word.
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
