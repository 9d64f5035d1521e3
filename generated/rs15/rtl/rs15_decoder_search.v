// Module rs15_decoder_search: finds the errors, using a Chien search and Forney's formula
//
// This stage finds the wrong symbols of a codeword, one beat at a time. The solver supplies the
// error locator lambda, a polynomial that is zero at the field element x of each wrong position.
// The search keeps each term of lambda, and multiplies the term by a constant to move on by a beat.
// The sum of the terms is lambda at the current position, and out_found is 1 where it is zero.
//
// out_error is the error value, which is XORed onto the wrong symbol. By Forney's formula, it is
// the solver's second polynomial, the error evaluator omega, divided by lambda's odd terms.
//
// Because the code is cyclic, the search can start at the word's last symbol and continue with its
// first, which saves scaling the syndromes. out_found therefore runs one symbol behind the scan.
// The last symbol is parity, so an error there is counted but its value is never used.
//
//   terms --+--> a sum per symbol ---+--> zero? --> out_found
//     ^-----+                        +--> divide --> out_error
//
// Latency    6 clocks from loading a codeword's inputs to the errors of its first beat
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_search (
  input  wire        clk,           // Clock; every register uses the rising edge
  input  wire        run,           // Clock enable: low stalls this module
  input  wire [15:0] in_lambda,     // Error locator polynomial, constant term in the low bits
  input  wire [11:0] in_omega,      // Error evaluator polynomial, constant term in the low bits
  input  wire [1:0]  in_degree,     // The locator's degree: the number of errors to be found
  input  wire        in_too_many,   // There are more errors than the code corrects
  // Load a solution; the codeword's first beat follows in one clock
  input  wire        scan_load,
  output wire        out_found,     // A bit for each symbol: 1 if the symbol is wrong
  output wire [3:0]  out_error,     // The bits to flip in each symbol
  output wire [1:0]  out_degree,    // The number of errors in the codeword, if it is correctable
  output wire        out_too_many   // The codeword has more errors than the code corrects
);
  localparam SYMBOL_W = 4;
  localparam TERMS_W = 28;

  reg [27:0] terms_reg;
  wire [TERMS_W-1:0] new_terms = {in_omega, in_lambda};
  always @(posedge clk) if (run) terms_reg <= scan_load ? new_terms : chien_step(terms_reg);

  reg [11:0] sums_reg;
  always @(posedge clk) if (run) sums_reg <= chien_sums(terms_reg);

  reg [2:0] locator_degree_reg;
  wire [2:0] new_degree = {in_too_many, in_degree};
  always @(posedge clk) if (run) locator_degree_reg <= scan_load ? new_degree : locator_degree_reg;
  assign {out_too_many, out_degree} = locator_degree_reg;

  wire [SYMBOL_W-1:0] evaluator, lambda_odd, lambda_even;
  assign {evaluator, lambda_odd, lambda_even} = sums_reg;

  wire is_root = lambda_even == lambda_odd;
  wire [SYMBOL_W-1:0] inverse, quotient;

  rs15_decoder_inverse u_inverse (
    .clk (clk),
    .run (run),
    .a   (lambda_odd),
    .y   (inverse)
  );
  reg was_root_reg;
  always @(posedge clk) if (run) was_root_reg <= is_root;
  reg [3:0] dividend_reg;
  always @(posedge clk) if (run) dividend_reg <= evaluator;
  reg [3:0] reciprocal_reg;
  always @(posedge clk) if (run) reciprocal_reg <= inverse;
  reg [3:0] numerator_reg;
  always @(posedge clk) if (run) numerator_reg <= was_root_reg ? dividend_reg : {SYMBOL_W{1'b0}};

  rs15_decoder_product u_quotient (
    .a (numerator_reg),
    .b (reciprocal_reg),
    .y (quotient)
  );
  reg [3:0] value_reg;
  always @(posedge clk) if (run) value_reg <= quotient;
  assign out_error = value_reg;
  reg [1:0] root_line_reg;
  wire root = root_line_reg[1];
  always @(posedge clk) if (run) root_line_reg <= {root_line_reg[0], was_root_reg};
  assign out_found = root;

  // Linear map (an XOR network): adds up the terms, to evaluate the polynomials at each symbol's
  // position.
  function [11:0] chien_sums;
    input [27:0] values;
    begin
      // Lambda's even terms at the beat's symbol 0
      chien_sums[3:0] = values[3:0] ^ values[11:8];
      // Lambda's odd terms at the beat's symbol 0
      chien_sums[7:4] = values[7:4] ^ values[15:12];
      // The evaluator at the beat's symbol 0
      chien_sums[11:8] = values[19:16] ^ values[23:20] ^ values[27:24];
    end
  endfunction

  // Linear map (an XOR network): moves each term on to the next beat, by multiplying it by a
  // constant.
  function [27:0] chien_step;
    input [27:0] values;
    reg x0;
    begin
      // Lambda term 0: times a^14 = 0x9
      chien_step[3:0] = {
        values[0],
        values[3:2],
        ^(values[3:0] & 4'h3)};
      // Lambda term 1: times a^0 = 0x1
      chien_step[7:4] = values[7:4];
      // Lambda term 2: times a^1 = 0x2
      chien_step[11:8] = {
        values[10:9],
        ^(values[11:8] & 4'h9),
        values[11]};
      // Lambda term 3: times a^2 = 0x4
      chien_step[15:12] = {
        values[13],
        ^(values[15:12] & 4'h9),
        ^(values[15:12] & 4'hc),
        values[14]};
      // Evaluator term 0: times a^5 = 0x6
      chien_step[19:16] = {
        ^(values[19:16] & 4'h6),
        ^(values[19:16] & 4'hb),
        ^(values[19:16] & 4'h5),
        ^(values[19:16] & 4'hc)};
      // Evaluator term 1: times a^6 = 0xc
      chien_step[23:20] = {
        ^(values[23:20] & 4'hb),
        ^(values[23:20] & 4'h5),
        ^(values[23:20] & 4'ha),
        ^(values[23:20] & 4'h6)};
      // Evaluator term 2: times a^7 = 0xb
      x0 = ^(values[27:24] & 4'h9);
      chien_step[27:24] = {
        ^(values[27:24] & 4'h5),
        ^(values[27:24] & 4'ha),
        values[26] ^ x0,
        values[25] ^ x0};
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
