// Module hamming_gf_mul: y = a b in GF(2^3) on 0xb
//
// A product in the polynomial basis. The path from b is the shorter one.
//
//   a --> matrix of a --> AND --> XOR of each row --> y
//   b ---------------------^
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Latency    none; there is no clock
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module hamming_gf_mul (
  input  wire [2:0] a,
  input  wire [2:0] b,
  output wire [2:0] y
);
  localparam M = 3;

  assign y = times(rows(a), b);

  function [M-1:0] times;
    input [M*M-1:0] matrix;
    input [M-1:0] factor;
    integer row;
    for (row = 0; row < M; row = row + 1) times[row] = ^(matrix[row*M +: M] & factor);
  endfunction

  // Linear map: the matrix that multiplies by an element, row by row (Mastrovito).
  function [8:0] rows;
    input [2:0] element;
    reg x0;
    begin
      x0 = element[0] ^ element[2];
      rows[0] = element[0];
      rows[1] = element[2];
      rows[2] = element[1];
      rows[3] = element[1];
      rows[4] = x0;
      rows[5] = element[1] ^ element[2];
      rows[6] = element[2];
      rows[7] = element[1];
      rows[8] = x0;
    end
  endfunction

endmodule

`default_nettype wire
