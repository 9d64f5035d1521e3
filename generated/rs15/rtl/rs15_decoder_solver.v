// Module rs15_decoder_solver: computes the error locator, using a Berlekamp-Massey solver with 5
// multipliers and a divider
//
// A codeword's syndromes come in. They are the results of its parity checks, and depend only on the
// errors. The error locator lambda goes out: a polynomial whose roots mark the wrong positions. In
// a Reed-Solomon code, a second polynomial goes out too, from which the search computes the error
// values. The Berlekamp-Massey algorithm builds lambda in one iteration for each syndrome.
//
// The solver has two rows of cells, and each cell holds a field element. The row delta starts with
// the syndromes and ends with lambda. The row theta keeps an earlier delta. The discrepancy, in
// delta[0], is the amount by which the locator so far mispredicts the next syndrome. A swap is an
// iteration in which the locator's degree grows, and gamma is the discrepancy of the latest swap.
//
// A processing element (PE) updates one cell at a time. If there are fewer PEs than cells, both
// rows rotate past the PEs, and each step of that rotation is called a turn.
//
// This solver divides the discrepancy by gamma, so that each PE needs only one multiplier. Each
// iteration updates every cell i as follows, where + is XOR:
//
//   delta[i] <= delta[i+1] + (discrepancy / gamma) theta[i]
//   theta[i] <= swap ? delta[i+1] : theta[i]
//
//   +--> delta cells ----------------------+
//   |                                     (+)--+
//   |    theta cells --> (x quotient) -----+   |
//   +------------------------------------------+
//
// Latency    14 clocks from a codeword's syndromes to the result
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_solver (
  input  wire        clk,           // Clock; every register uses the rising edge
  input  wire        rst,           // Reset, active high: drops all data in flight
  input  wire        run,           // Clock enable: low stalls this module
  input  wire        in_valid,      // High when the other ports with this prefix are valid
  input  wire [23:0] in_syndromes,  // The syndromes (check results), the first in the low bits
  output wire        out_valid,     // High when the other ports with this prefix are valid
  output wire [15:0] out_lambda,    // Error locator polynomial, constant term in the low bits
  output wire [11:0] out_omega,     // Error evaluator polynomial, constant term in the low bits
  output wire [1:0]  out_degree,    // The locator's degree: the number of errors to be found
  output wire        out_too_many   // There are more errors than the code corrects
);
  localparam SYMBOL_W = 4;
  localparam PES = 5;  // Processing elements, and so cells that are updated at once.
  localparam CELLS = 10;  // Cells in a row.
  localparam PES_W = PES * SYMBOL_W;
  localparam ROW_W = CELLS * SYMBOL_W;
  localparam SLACK_W = 4;

  // ---- Control: set up for one clock, iterate (turns per iteration: 2, clocks per turn: 1) ----

  reg setup_reg, busy_reg, done_reg;
  localparam [3:0] ITERATIONS = 4'h6;

  // turn_reg counts from 0 to 1, as an LFSR, so its value is not the count in binary.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg [1:0] turn_reg;
  reg turn_last_reg;  // High at count 1.
  reg turn_before_last_reg;  // High at count 0.

  always @(posedge clk) begin
    if (rst) begin
      turn_reg <= 2'h1;
      turn_last_reg <= 1'b0;
      turn_before_last_reg <= 1'b1;
    end else if (run && busy_reg) begin
      turn_reg <= turn_last_reg ? 2'h1 : {turn_reg[0], turn_reg[1] ^ turn_reg[0]};
      turn_last_reg <= turn_before_last_reg;
      turn_before_last_reg <= turn_last_reg;
    end
  end
  // The next iteration's multiplier inputs are loaded.
  wire new_factors = setup_reg || turn_last_reg;

  // iteration_reg counts from 0 to 5, as an LFSR, so its value is not the count in binary.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg [2:0] iteration_reg;
  reg iteration_last_reg;  // High at count 5.

  always @(posedge clk) begin
    if (rst) begin
      iteration_reg <= 3'h1;
      iteration_last_reg <= 1'b0;
    end else if (run && turn_last_reg) begin
      iteration_reg <= iteration_last_reg ? 3'h1 :
          {iteration_reg[1:0], iteration_reg[2] ^ iteration_reg[0]};
      iteration_last_reg <= (iteration_reg & 3'h6) == 3'h4;
    end
  end
  wire solved = turn_last_reg && iteration_last_reg;

  always @(posedge clk) begin
    if (rst) begin
      {setup_reg, busy_reg, done_reg} <= 3'b000;
    end else if (run) begin
      setup_reg <= in_valid;
      busy_reg <= setup_reg || (busy_reg && !solved);
      done_reg <= solved;
    end
  end

  assign out_valid = done_reg;

  // ---- What the rows start with: the syndromes, and above them a 1 for the locator ----

  localparam [ROW_W-1:0] DELTA_ONE_ROW = 40'h1000000000;
  wire [ROW_W-1:0] in_cells = {16'h0, in_syndromes};
  wire [ROW_W-1:0] delta_start = in_cells | DELTA_ONE_ROW;

  // ---- The two rows ----

  reg [ROW_W-1:0] delta_reg, theta_reg;
  wire [PES_W-1:0] updated;
  reg swap_reg;
  wire moving = in_valid || busy_reg;
  wire [ROW_W-1:0] delta_next = in_valid ? delta_start : {updated, delta_reg[ROW_W-1:PES_W]};
  localparam [SYMBOL_W-1:0] ABOVE_ROW = {SYMBOL_W{1'b0}};

  // A copy of the cell just above those that the PEs are updating. In an iteration's last turn,
  // that is the cell above the whole row.
  reg [SYMBOL_W-1:0] above_reg;
  always @(posedge clk) if (run && moving) above_reg <= turn_before_last_reg && !in_valid ?
      ABOVE_ROW : delta_next[PES_W +: SYMBOL_W];
  wire [PES_W-1:0] upper = {above_reg, delta_reg[PES_W-1:SYMBOL_W]};
  wire [PES_W-1:0] swapped = swap_reg ? upper : theta_reg[PES_W-1:0];

  // Theta can start at zero, because at the first discrepancy that is not zero, any locator of the
  // right degree is valid.
  always @(posedge clk) if (run && moving) begin
    delta_reg <= delta_next;
    theta_reg <= in_valid ? {ROW_W{1'b0}} : {swapped, theta_reg[ROW_W-1:PES_W]};
  end

  // The first cell that an iteration updates is the discrepancy of the next iteration.
  wire [SYMBOL_W-1:0] discrepancy = setup_reg ? delta_reg[SYMBOL_W-1:0] :
      delta_reg[PES_W +: SYMBOL_W];
  wire [PES_W-1:0] theta = theta_reg[PES_W-1:0];
  wire [SYMBOL_W-1:0] divided;  // The discrepancy divided by gamma.

  // ---- The processing elements ----

  // All PEs multiply by the same factor, so the factor is stored as its multiplication matrix.
  reg [SYMBOL_W*SYMBOL_W-1:0] factor_reg;
  always @(posedge clk) if (run && new_factors) factor_reg <= gf_mul_matrix(divided);

  function [SYMBOL_W-1:0] gf_times;
    input [SYMBOL_W*SYMBOL_W-1:0] matrix;
    input [SYMBOL_W-1:0] factor;
    gf_times = {
      ^(matrix[3*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[2*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[1*SYMBOL_W +: SYMBOL_W] & factor),
      ^(matrix[0*SYMBOL_W +: SYMBOL_W] & factor)};
  endfunction

  genvar pe;
  generate
    for (pe = 0; pe < PES; pe = pe + 1) begin : g_pe
      wire [SYMBOL_W-1:0] upper_cell = upper[pe*SYMBOL_W +: SYMBOL_W];
      wire [SYMBOL_W-1:0] lower_cell = theta[pe*SYMBOL_W +: SYMBOL_W];
      wire [SYMBOL_W-1:0] lower_term = gf_times(factor_reg, lower_cell);
      assign updated[pe*SYMBOL_W +: SYMBOL_W] = upper_cell ^ lower_term;
    end
  endgenerate

  // ---- The locator's degree ----

  // The slack is a signed number: the iterations done, minus twice the locator's degree.
  // An iteration swaps if its discrepancy is not zero and the slack is not negative.
  reg [SLACK_W-1:0] slack_reg;
  wire may_swap = setup_reg || (swap_reg ? 1'b0 : !slack_reg[SLACK_W-1] || &slack_reg);
  wire swap_next = may_swap && discrepancy != {SYMBOL_W{1'b0}};

  always @(posedge clk) if (run && new_factors) begin
    swap_reg <= swap_next;
    if (setup_reg) slack_reg <= {SLACK_W{1'b0}};
    else slack_reg <= swap_reg ? ~slack_reg : slack_reg + 1'b1;
  end

  assign out_too_many = slack_reg[SLACK_W-1];

  // Computes a - b in gates. For the operator, a tool would use a carry chain, which is slower at
  // this width.
  function [SLACK_W-1:0] difference;
    input [SLACK_W-1:0] a, b;
    reg borrow;
    integer digit;
    begin
      borrow = 1'b0;
      for (digit = 0; digit < SLACK_W; digit = digit + 1) begin
        difference[digit] = a[digit] ^ b[digit] ^ borrow;
        borrow = a[digit] == b[digit] ? borrow : b[digit];
      end
    end
  endfunction

  wire [SLACK_W-1:0] used = difference(ITERATIONS, slack_reg);
  wire unused_bits = &{1'b0, used};
  assign out_degree = used[1 +: 2];

  // ---- The division: at each swap the discrepancy becomes gamma, and its inverse is looked up
  // ----

  // Until the first swap theta is zero, so any gamma will do.
  wire load_gamma = run && new_factors && (setup_reg || swap_next);
  wire [SYMBOL_W-1:0] inverse;

  rs15_decoder_solver_inverse u_inverse (
    .clk (clk),
    .run (load_gamma),
    .a   (discrepancy),
    .y   (inverse)
  );

  reg [15:0] reciprocal_reg;
  always @(posedge clk) if (run) reciprocal_reg <= busy_reg ? gf_mul_matrix(inverse) :
      {SYMBOL_W*SYMBOL_W{1'b0}};
  assign divided = gf_times(reciprocal_reg, discrepancy);

  assign out_omega = delta_reg[0 +: 3*SYMBOL_W];
  assign out_lambda = delta_reg[3*SYMBOL_W +: 4*SYMBOL_W];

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
