// Module rs15_product: y = a b in GF(2^4) on 0x13
//
// A product in the polynomial basis. The path from b is the shorter one.
//
//   a --> matrix of a --> AND --> XOR of each row --> y
//   b ---------------------^
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Latency    none; there is no clock
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module rs15_product (
  input  wire [3:0] a,
  input  wire [3:0] b,
  output wire [3:0] y
);
  localparam M = 4;

  assign y = times(rows(a), b);

  function [M-1:0] times;
    input [M*M-1:0] matrix;
    input [M-1:0] factor;
    integer row;
    for (row = 0; row < M; row = row + 1) times[row] = ^(matrix[row*M +: M] & factor);
  endfunction

  // Linear map: the matrix that multiplies by an element, row by row (Mastrovito).
  function [15:0] rows;
    input [3:0] element;
    reg x0, x1;
    begin
      x0 = element[0] ^ element[3];
      x1 = element[2] ^ element[3];
      rows[0] = element[0];
      rows[1] = element[3];
      rows[2] = element[2];
      rows[3] = element[1];
      rows[4] = element[1];
      rows[5] = x0;
      rows[6] = x1;
      rows[7] = element[1] ^ element[2];
      rows[8] = element[2];
      rows[9] = element[1];
      rows[10] = x0;
      rows[11] = x1;
      rows[12] = element[3];
      rows[13] = element[2];
      rows[14] = element[1];
      rows[15] = x0;
    end
  endfunction

endmodule

`default_nettype wire
