// Module rs15_inverse: y = 1 / a from a table; 0 gives 0
//
// The field is small enough to list every inverse.
//
//   a --> table --> y
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Latency    1 clock from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module rs15_inverse (
  input  wire       clk,
  input  wire       run,
  input  wire [3:0] a,
  output wire [3:0] y
);
  localparam M = 4;

  function [M-1:0] inverse_of;
    input [M-1:0] element;
    case (element)
      4'h0: inverse_of = 4'h0; 4'h1: inverse_of = 4'h1; 4'h2: inverse_of = 4'h9;
      4'h3: inverse_of = 4'he; 4'h4: inverse_of = 4'hd; 4'h5: inverse_of = 4'hb;
      4'h6: inverse_of = 4'h7; 4'h7: inverse_of = 4'h6; 4'h8: inverse_of = 4'hf;
      4'h9: inverse_of = 4'h2; 4'ha: inverse_of = 4'hc; 4'hb: inverse_of = 4'h5;
      4'hc: inverse_of = 4'ha; 4'hd: inverse_of = 4'h4; 4'he: inverse_of = 4'h3;
      4'hf: inverse_of = 4'h8;
    endcase
  endfunction

  reg [M-1:0] result;
  always @(posedge clk) if (run) result <= inverse_of(a);

  assign y = result;

endmodule

`default_nettype wire
