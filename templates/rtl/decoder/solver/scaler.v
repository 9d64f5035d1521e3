{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The syndromes, which are the results of a codeword's parity checks, count positions from the end
// of the block. The search counts from the start, and blocks differ in length. So before the
// solver, this stage multiplies each syndrome by its root of g(x) to the power (1 - length).
//
// in_syndromes has two more field elements above the syndromes: the factor for the first syndrome,
// and on top the ratio from each factor to the next.
{%- endblock %}

{% block body %}
{%- let w = v::n(d.m) %}
{%- let count = v::n(d.syndromes) %}
{%- let bits = v::count_bits(d.syndromes) %}
  localparam SYMBOL_W = {{ w }};
  localparam SYNDROMES = {{ count }};

  // These are the numbers of the state's bits. The state is zero while the module is idle.
  localparam SCALE = 1;  // The syndromes are multiplied, one after another.
  localparam DONE = 0;  // The scaled syndromes wait to be taken.
  localparam [1:0] IDLE = 2'b00;

  reg [1:0] state_reg;
  reg {{ v::range(bits) }} next_reg;  // The index of the syndrome after the one in picked_reg.
  reg [SYMBOL_W-1:0] picked_reg, factor_reg, ratio_reg;
  reg [SYNDROMES*SYMBOL_W-1:0] scaled_reg;
  wire start = in_valid && in_ready;
{%- if let Some(multiplier) = d.multiplier %}
  wire advance = state_reg[SCALE];
  wire [SYMBOL_W-1:0] product, factor_next;

  {{ c.name }}_{{ multiplier }} u_scale (.a(factor_reg), .b(picked_reg), .y(product));
  {{ c.name }}_{{ multiplier }} u_power (.a(factor_reg), .b(ratio_reg), .y(factor_next));
{%- else %}

  // Both multipliers are bit-serial: they take one bit of factor_reg on each clock, top bit first.
{%- call parts::counter(d.step) %}state_reg[SCALE]{% endcall %}
  reg [SYMBOL_W-1:0] product_reg, power_reg;
  wire advance = {{ d.step.last() }};
  wire [SYMBOL_W-1:0] chosen = {SYMBOL_W{factor_reg[SYMBOL_W-1]} };
  wire [SYMBOL_W-1:0] product = reduce({product_reg, 1'b0}) ^ (picked_reg & chosen);
  wire [SYMBOL_W-1:0] power = reduce({power_reg, 1'b0}) ^ (ratio_reg & chosen);
  wire [SYMBOL_W-1:0] factor_next = advance ? power : factor_reg << 1;

  always @(posedge clk) {product_reg, power_reg} <= advance || !state_reg[SCALE] ? {2*SYMBOL_W{1'b0} } : {product, power};
{%- endif %}

  wire finish = advance && next_reg == {{ v::dec(bits, count) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      state_reg <= IDLE;
    end else begin
      state_reg[SCALE] <= start || (state_reg[SCALE] && !finish);
      state_reg[DONE] <= finish || (state_reg[DONE] && !out_ready);
    end
  end
{%- if count > 1 %}

  reg [SYNDROMES*SYMBOL_W-1:SYMBOL_W] held_reg;
  always @(posedge clk) if (in_ready) held_reg <= in_syndromes[SYNDROMES*SYMBOL_W-1:SYMBOL_W];
{%- endif %}

  always @(posedge clk) begin
    factor_reg <= in_ready ? in_syndromes[SYNDROMES*SYMBOL_W +: SYMBOL_W] : factor_next;
    if (in_ready) begin
      next_reg <= {{ v::dec(bits, 1) }};
      picked_reg <= in_syndromes[SYMBOL_W-1:0];
      ratio_reg <= in_syndromes[(SYNDROMES+1)*SYMBOL_W +: SYMBOL_W];
    end else if (advance) begin
      next_reg <= next_reg + 1'b1;
{%- if count > 1 %}
      case (next_reg)
{%- for index in 1..count %}
        {% if loop.last %}default{% else %}{{ v::dec(bits, index) }}{% endif %}: picked_reg <= held_reg[{{ index }}*SYMBOL_W +: SYMBOL_W];
{%- endfor %}
      endcase
{%- endif %}
    end
    if (advance) scaled_reg <= {% if count > 1 %}{product, scaled_reg[SYNDROMES*SYMBOL_W-1:SYMBOL_W]}{% else %}product{% endif %};
  end

  assign in_ready = !state_reg[SCALE] && !state_reg[DONE];
  assign {out_valid, out_syndromes} = {state_reg[DONE], scaled_reg};
{%- for field in d.carried %}

  reg {{ field.bits() }}{{ field }}_reg;
  always @(posedge clk) if (in_ready) {{ field }}_reg <= in_{{ field }};
  assign out_{{ field }} = {{ field }}_reg;
{%- endfor %}
{%- endblock %}
