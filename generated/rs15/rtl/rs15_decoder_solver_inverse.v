// Module rs15_decoder_solver_inverse: inverts an element of the field GF(2^4), with a table
//
// Computes the inverse y of an element of a finite field, so that a times y is 1. Zero has no
// inverse, and gives zero. The field is small enough for a table of every inverse.
//
//   a --> table --> y
//
// Latency    1 clock from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_solver_inverse (
  input  wire       clk,  // Clock; every register uses the rising edge
  input  wire       run,  // Clock enable: low stalls this module
  input  wire [3:0] a,    // An operand; bit i is the coefficient of x^i
  output wire [3:0] y     // The result, in the same form as port a
);
  function [3:0] inverse_of;
    input [3:0] element;
    case (element)
      4'h0: inverse_of = 4'h0; 4'h1: inverse_of = 4'h1; 4'h2: inverse_of = 4'h9;
      4'h3: inverse_of = 4'he; 4'h4: inverse_of = 4'hd; 4'h5: inverse_of = 4'hb;
      4'h6: inverse_of = 4'h7; 4'h7: inverse_of = 4'h6; 4'h8: inverse_of = 4'hf;
      4'h9: inverse_of = 4'h2; 4'ha: inverse_of = 4'hc; 4'hb: inverse_of = 4'h5;
      4'hc: inverse_of = 4'ha; 4'hd: inverse_of = 4'h4; 4'he: inverse_of = 4'h3;
      4'hf: inverse_of = 4'h8;
    endcase
  endfunction

  reg [3:0] result_reg;
  always @(posedge clk) if (run) result_reg <= inverse_of(a);

  assign y = result_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
