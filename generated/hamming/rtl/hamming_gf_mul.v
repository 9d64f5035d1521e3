// Module hamming_gf_mul: multiplies two elements of the field GF(2^3), modulo 0xb
//
// Multiplies two elements of a finite field, with combinational logic only. An element is a
// polynomial with one bit for each coefficient, and y is the product of the two polynomials modulo
// the field polynomial. The path from b to y is shorter than the path from a, so connect the later
// signal to b.
//
//   a --> matrix of a --> AND --> XOR of each row --> y
//   b ---------------------^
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

module hamming_gf_mul (
  input  wire [2:0] a,  // An operand; bit i is the coefficient of x^i
  input  wire [2:0] b,  // The second operand, in the same form as port a
  output wire [2:0] y   // The result, in the same form as port a
);
  localparam SYMBOL_W = 3;

  wire [SYMBOL_W*SYMBOL_W-1:0] matrix_of_a = gf_mul_matrix(a);
  wire [SYMBOL_W-1:0] product = gf_times(matrix_of_a, b);

  assign y = product;

  function [SYMBOL_W-1:0] gf_times;
    input [SYMBOL_W*SYMBOL_W-1:0] matrix;
    input [SYMBOL_W-1:0] factor;
    gf_times = {
      ^(matrix[2*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[1*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[0*SYMBOL_W +: SYMBOL_W] & factor)};
  endfunction

  // Linear map (an XOR network): the matrix that multiplies by an element, row by row (Mastrovito).
  function [8:0] gf_mul_matrix;
    input [2:0] element;
    reg x0;
    begin
      // The row for bit 0 of the product
      gf_mul_matrix[2:0] = {
        element[1],
        element[2],
        element[0]};
      // The row for bit 1 of the product
      x0 = ^(element & 3'h5);
      gf_mul_matrix[5:3] = {
        ^(element & 3'h6),
        x0,
        element[1]};
      // The row for bit 2 of the product
      gf_mul_matrix[8:6] = {
        x0,
        element[1],
        element[2]};
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
