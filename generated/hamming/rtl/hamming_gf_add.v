// Module hamming_gf_add: adds two elements of the field GF(2^3)
//
// Adds two elements of a finite field, with combinational logic only. An element is a polynomial
// with one bit for each coefficient, so addition is a bitwise XOR and has no carries.
//
//   a --> (+) --> y
//   b -----^
//
// Code       (7, 4) cyclic code: a codeword has n = 7 bits, and carries a message of k = 4 bits.
//            Any two codewords differ in at least d = 3 bits, and the decoder corrects t = 1 wrong
//            bit
// Generator  13 (octal) = x^3 + x + 1
// Roots      g(x) is zero at a^1 .. a^2, where a is the element 2 of GF(2^3) with the field
//            polynomial 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Latency    none; this module has no clock
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_gf_add (
  input  wire [2:0] a,  // An operand; bit i is the coefficient of x^i
  input  wire [2:0] b,  // The second operand, in the same form as port a
  output wire [2:0] y   // The result, in the same form as port a
);
  assign y = a ^ b;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
