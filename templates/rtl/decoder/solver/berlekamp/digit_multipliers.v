{%- import "rtl/hdl/parts.v" as parts -%}
{#- From `upper`, `lower` and `factor_next` to `updated`, a few bits of each factor a clock. #}
  localparam DIGIT_W = {{ d.fold.digit }};  // Bits of each factor that are used in a clock.
  localparam FACTOR_W = {{ d.factor_bits() }};  // A symbol, rounded up to whole digits.

  // Each product takes several clocks. gamma_reg and discrepancy_reg rotate by one digit on each
  // clock, top digit first, and partial_reg accumulates the products (Horner's rule).
  reg [FACTOR_W-1:0] gamma_reg, discrepancy_reg;
  reg [PES_W-1:0] partial_reg;
  reg [SYMBOL_W+DIGIT_W-1:0] sum;
  wire [DIGIT_W-1:0] gamma_digit = gamma_reg[FACTOR_W-1 -: DIGIT_W];
  wire [DIGIT_W-1:0] discrepancy_digit = discrepancy_reg[FACTOR_W-1 -: DIGIT_W];
  integer pe, place;

  always @(posedge clk) if (run) begin
    discrepancy_reg <= new_factors ? {{ v::widened("factor_next", d.m, d.factor_bits()) }} : {discrepancy_reg[FACTOR_W-DIGIT_W-1:0], discrepancy_digit};
    gamma_reg <= setup_reg ? {{ v::hex(d.factor_bits(), 1) }} : {gamma_reg[FACTOR_W-DIGIT_W-1:0], swap_reg && {{ d.turn.last() }} ? discrepancy_digit : gamma_digit};
    partial_reg <= setup_reg || advance ? {PES_W{1'b0} } : updated;
  end

  always @* begin
    for (pe = 0; pe < PES; pe = pe + 1) begin
      sum = {partial_reg[pe*SYMBOL_W +: SYMBOL_W], {DIGIT_W{1'b0} } };
      for (place = 0; place < DIGIT_W; place = place + 1) begin
        sum[place +: SYMBOL_W] = sum[place +: SYMBOL_W] ^ ((upper[pe*SYMBOL_W +: SYMBOL_W] & {SYMBOL_W{gamma_digit[place]} }) ^ (lower[pe*SYMBOL_W +: SYMBOL_W] & {SYMBOL_W{discrepancy_digit[place]} }));
      end
      updated[pe*SYMBOL_W +: SYMBOL_W] = reduce(sum);
    end
  end
