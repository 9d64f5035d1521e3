// Module hamming_gf_add: y = a + b in GF(2^3)
//
// Bit i of an element is its coefficient of a^i, so a sum has no carries.
//
//   a --> (+) --> y
//   b -----^
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Latency    none; there is no clock
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_gf_add (
  input  wire [2:0] a,  // An operand in the field; bit i is the coefficient of a^i
  input  wire [2:0] b,  // The second operand, in the same form as port a
  output wire [2:0] y   // The result, an element of the field
);
  assign y = a ^ b;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
