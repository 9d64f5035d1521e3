// Module rs15_solver: Berlekamp-Massey solver with 10 multipliers
//
// Solves the key equation with no division. Each iteration does, for every cell i,
//
//   delta[i] <= gamma delta[i+1] + d theta[i]      where d is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]       and gamma takes d on a swap
//
//   +--> delta cells --> (x gamma) --+       Both rows are rings, which pass the
//   |                               (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x d) ------+   |
//   +------------------------------------+
//
// The results are good on the clock that `done` is high, and `start` may come on that clock too.
// The top bit of `degree` is set if the word is out of reach.
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Latency    14 clocks from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module rs15_solver (
  input  wire        clk,
  input  wire        rst,
  input  wire        run,
  input  wire        start,
  output wire        done,
  input  wire [23:0] syndromes,
  output wire [15:0] locator,
  output wire [11:0] evaluator,
  output wire [2:0]  degree
);
  localparam M = 4;  // Bits in an element of the field.
  localparam LANES = 5;  // Cells updated at once.
  localparam CELLS = 10;  // Cells in a row.

  // ---- Sequence: a clock of set-up, then 6 iterations of 2 x 1 clocks ----

  reg setup_reg, busy_reg, done_reg;

  wire advance = busy_reg;

  // An LFSR counts to 2. Each flag is set from the state just before its own.
  reg [1:0] turn_reg;
  reg turn_last;  // At 1.
  reg turn_closing;  // At 0.

  always @(posedge clk) begin
    if (rst) begin
      turn_reg <= 2'h1;
      turn_last <= 1'b0;
      turn_closing <= 1'b1;
    end else if (run && advance) begin
      turn_reg <= turn_last ? 2'h1 : {turn_reg[0:0], turn_reg[1] ^ turn_reg[0]};
      turn_last <= (turn_reg & 2'h2) == 2'h0;
      turn_closing <= turn_last;
    end
  end
  wire finish = turn_last;

  // An LFSR counts to 6. Each flag is set from the state just before its own.
  reg [2:0] iteration_reg;
  reg iteration_last;  // At 5.

  always @(posedge clk) begin
    if (rst) begin
      iteration_reg <= 3'h1;
      iteration_last <= 1'b0;
    end else if (run && finish) begin
      iteration_reg <= iteration_last ? 3'h1 : {iteration_reg[1:0],
          iteration_reg[2] ^ iteration_reg[0]};
      iteration_last <= (iteration_reg & 3'h6) == 3'h4;
    end
  end
  wire renew = setup_reg || finish;

  always @(posedge clk) begin
    if (rst) begin
      {setup_reg, busy_reg, done_reg} <= 3'b000;
    end else if (run) begin
      setup_reg <= start;
      busy_reg <= setup_reg || busy_reg && !(finish && iteration_last);
      done_reg <= finish && iteration_last;
    end
  end

  assign done = done_reg;

  // ---- The two rows ----

  reg [CELLS*M-1:0] delta_reg, theta_reg;
  reg [LANES*M-1:0] updated;
  reg swap_reg;
  wire [CELLS*M-1:0] delta_start = {16'h0, syndromes} | 40'h1000000000;
  wire [CELLS*M-1:0] delta_next = start ? delta_start : {updated, delta_reg[CELLS*M-1:LANES*M]};

  // A copy of the cell above the lanes, but zero in the last turn, when the ring has come round.
  reg [M-1:0] above;
  always @(posedge clk) if (run && (start || advance)) above <= turn_closing && !start ? {M{1'b0}} :
      delta_next[LANES*M +: M];
  wire [LANES*M-1:0] upper = {above, delta_reg[LANES*M-1:M]};
  wire [LANES*M-1:0] swapped = swap_reg ? upper : theta_reg[LANES*M-1:0];

  // Theta may start at zero: any locator of the right length will do at the first discrepancy.
  always @(posedge clk) if (run && (start || advance)) begin
    delta_reg <= delta_next;
    theta_reg <= start ? {(CELLS*M){1'b0}} : {swapped, theta_reg[CELLS*M-1:LANES*M]};
  end

  // The next iteration's discrepancy is the first cell that this one updated.
  wire [M-1:0] discrepancy = setup_reg ? delta_reg[M-1:0] : delta_reg[LANES*M +: M];
  wire [M-1:0] d_next = discrepancy;
  wire [LANES*M-1:0] lower = theta_reg[LANES*M-1:0];

  // ---- The multipliers ----

  integer lane;

  // Every lane has the same two factors, so they are kept as their multiplication matrices.
  reg [M*M-1:0] gamma_reg, d_reg;

  always @(posedge clk) if (run && renew) begin
    d_reg <= rows(d_next);
    if (setup_reg) gamma_reg <= 16'h8421;
    else if (swap_reg) gamma_reg <= d_reg;
  end

  function [M-1:0] times;
    input [M*M-1:0] matrix;
    input [M-1:0] factor;
    integer row;
    for (row = 0; row < M; row = row + 1) times[row] = ^(matrix[row*M +: M] & factor);
  endfunction

  always @* begin
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      updated[lane*M +: M] = times(gamma_reg, upper[lane*M +: M])
          ^ times(d_reg, lower[lane*M +: M]);
    end
  end

  // ---- The locator's degree ----

  localparam SLACK = 4;

  // Signed: the iterations done, less twice the degree. A swap needs it to be zero or more.
  reg [SLACK-1:0] slack_reg;
  wire may_swap = setup_reg || (swap_reg ? 1'b0 : !slack_reg[SLACK-1] || &slack_reg);

  always @(posedge clk) if (run && renew) begin
    swap_reg <= may_swap && discrepancy != {M{1'b0}};
    if (setup_reg) slack_reg <= {SLACK{1'b0}};
    else slack_reg <= swap_reg ? ~slack_reg : slack_reg + 1'b1;
  end

  wire [SLACK-1:0] used = 4'd6 - slack_reg;
  wire unused_bits = &{1'b0, used};
  wire hopeless = slack_reg[SLACK-1];

  assign degree = {hopeless, used[1 +: 2]};
  assign locator = delta_reg[3*M +: 4*M];
  assign evaluator = delta_reg[0 +: 3*M];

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
