{#- From `discrepancy` and the words `upper`, `delta` and `theta` to `updated`. #}
{%- decl found %}
{%- if d.division.is_some() %}
{%- let found = "quotient" %}
  wire [SYMBOL_W-1:0] quotient;  // The discrepancy over gamma.
{%- else %}
{%- let found = "discrepancy" %}
{%- endif %}
{%- if erasures %}
{% include "rtl/decoder/berlekamp/erasures.v" %}
{%- else %}
  wire [SYMBOL_W-1:0] factor_next = {{ found }};
  wire [LANES_W-1:0] lower = theta;
{%- endif %}

  // ---- The multipliers ----
{% if d.fold.steps == 1 %}
{%- if d.division.is_none() %}
  // Every lane has the same two factors, so they are kept as their multiplication matrices.
  reg [SYMBOL_W*SYMBOL_W-1:0] gamma_reg, factor_reg;

  always @(posedge clk) if (run && renew) begin
    factor_reg <= gf_mul_matrix(factor_next);
    if (setup_reg) gamma_reg <= {{ v::hex(d.m * d.m, d.identity) }};
    else if (swap_reg) gamma_reg <= factor_reg;
  end
{%- else if folded %}
  // Every lane has the same factor, so it is kept as its multiplication matrix.
  reg [SYMBOL_W*SYMBOL_W-1:0] factor_reg;
  always @(posedge clk) if (run && renew) factor_reg <= gf_mul_matrix(factor_next);
{%- else %}
  reg [SYMBOL_W-1:0] factor_reg;
  wire [SYMBOL_W*SYMBOL_W-1:0] factor_matrix = gf_mul_matrix(factor_reg);
  always @(posedge clk) if (run) factor_reg <= factor_next;
{%- endif %}
{{ parts::gf_times() }}
{%- if d.has_lead() %}

  // The lowest cell gives the next discrepancy, which is divided in the same clock. To save a level
  // of logic, its theta is the one that is kept as a matrix. That is zero during the set-up.
  reg [SYMBOL_W*SYMBOL_W-1:0] lead_reg;
  always @(posedge clk) if (run && moving) lead_reg <= start ? {SYMBOL_W*SYMBOL_W{1'b0} } : gf_mul_matrix(theta_updated[SYMBOL_W-1:0]);
{{- parts::product("lead_term", "lead_reg", "factor_reg", d.m) }}
  wire unused_lower = &{1'b0, lower[SYMBOL_W-1:0]};

  assign updated[SYMBOL_W-1:0] = (setup_reg ? delta_reg[SYMBOL_W-1:0] : upper[SYMBOL_W-1:0]) ^ lead_term;
{%- endif %}

  genvar lane;
  generate
    for (lane = {% if d.has_lead() %}1{% else %}0{% endif %}; lane < LANES; lane = lane + 1) begin : g_lane
{%- filter indent(4, true) %}
  wire [SYMBOL_W-1:0] upper_cell = upper[lane*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] lower_cell = lower[lane*SYMBOL_W +: SYMBOL_W];
{%- if d.division.is_none() %}
{{- parts::product("upper_term", "gamma_reg", "upper_cell", d.m) }}
{%- endif %}
{%- if d.division.is_none() || folded %}
{{- parts::product("lower_term", "factor_reg", "lower_cell", d.m) }}
{%- else %}
{{- parts::product("lower_term", "factor_matrix", "lower_cell", d.m) }}
{%- endif %}
  assign updated[lane*SYMBOL_W +: SYMBOL_W] = {% if d.division.is_none() %}upper_term{% else %}upper_cell{% endif %} ^ lower_term;
{%- endfilter %}
    end
  endgenerate
{%- else %}
  localparam DIGIT_W = {{ d.fold.digit }};  // Bits of each factor that are used in a clock.
  localparam FACTOR_W = {{ d.factor_bits() }};  // A symbol, rounded up to whole digits.

  // Horner's rule: both factors rotate, top digit first.
  reg [FACTOR_W-1:0] gamma_reg, discrepancy_reg;
  reg [LANES_W-1:0] partial_reg;
  reg [SYMBOL_W+DIGIT_W-1:0] sum;
  wire [DIGIT_W-1:0] gamma_digit = gamma_reg[FACTOR_W-1 -: DIGIT_W];
  wire [DIGIT_W-1:0] discrepancy_digit = discrepancy_reg[FACTOR_W-1 -: DIGIT_W];
  integer lane, place;

  always @(posedge clk) if (run) begin
    discrepancy_reg <= renew ? {% call parts::widened(d.m, d.factor_bits()) %}factor_next{% endcall %} : {discrepancy_reg[FACTOR_W-DIGIT_W-1:0], discrepancy_digit};
    gamma_reg <= setup_reg ? {{ v::hex(d.factor_bits(), 1) }} : {gamma_reg[FACTOR_W-DIGIT_W-1:0], swap_reg && {{ d.turn.last() }} ? discrepancy_digit : gamma_digit};
    partial_reg <= setup_reg || advance ? {LANES_W{1'b0} } : updated;
  end

  always @* begin
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      sum = {partial_reg[lane*SYMBOL_W +: SYMBOL_W], {DIGIT_W{1'b0} } };
      for (place = 0; place < DIGIT_W; place = place + 1) begin
        sum[place +: SYMBOL_W] = sum[place +: SYMBOL_W] ^ ((upper[lane*SYMBOL_W +: SYMBOL_W] & {SYMBOL_W{gamma_digit[place]} }) ^ (lower[lane*SYMBOL_W +: SYMBOL_W] & {SYMBOL_W{discrepancy_digit[place]} }));
      end
      updated[lane*SYMBOL_W +: SYMBOL_W] = reduce(sum);
    end
  end
{%- endif %}
