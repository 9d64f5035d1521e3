// Module rs15_decoder_product: multiplies two elements of the field GF(2^4), modulo 0x13
//
// Multiplies two elements of a finite field, with combinational logic only. An element is a
// polynomial with one bit for each coefficient, and y is the product of the two polynomials modulo
// the field polynomial. The path from b to y is shorter than the path from a, so connect the later
// signal to b.
//
//   a --> matrix of a --> AND --> XOR of each row --> y
//   b ---------------------^
//
// Latency    none; this module has no clock
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_product (
  input  wire [3:0] a,  // An operand; bit i is the coefficient of x^i
  input  wire [3:0] b,  // The second operand, in the same form as port a
  output wire [3:0] y   // The result, in the same form as port a
);
  localparam SYMBOL_W = 4;

  wire [SYMBOL_W*SYMBOL_W-1:0] matrix_of_a = gf_mul_matrix(a);
  wire [SYMBOL_W-1:0] product = gf_times(matrix_of_a, b);

  assign y = product;

  function [SYMBOL_W-1:0] gf_times;
    input [SYMBOL_W*SYMBOL_W-1:0] matrix;
    input [SYMBOL_W-1:0] factor;
    gf_times = {
      ^(matrix[3*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[2*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[1*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[0*SYMBOL_W +: SYMBOL_W] & factor)};
  endfunction

  // Linear map (an XOR network): the matrix that multiplies by an element, row by row (Mastrovito).
  function [15:0] gf_mul_matrix;
    input [3:0] element;
    reg x0, x1;
    begin
      // The row for bit 0 of the product
      gf_mul_matrix[3:0] = {
        element[1],
        element[2],
        element[3],
        element[0]};
      // The row for bit 1 of the product
      x0 = ^(element & 4'h9);
      x1 = ^(element & 4'hc);
      gf_mul_matrix[7:4] = {
        ^(element & 4'h6),
        x1,
        x0,
        element[1]};
      // The row for bit 2 of the product
      gf_mul_matrix[11:8] = {
        x1,
        x0,
        element[1],
        element[2]};
      // The row for bit 3 of the product
      gf_mul_matrix[15:12] = {
        x0,
        element[1],
        element[2],
        element[3]};
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
