{% extends "rtl/hdl/module.v" %}
{% block about %}
// Multiplies two field elements over several clocks, taking one bit of a per clock with the top bit
// first (Horner's rule). `phase` is a single 1 that walks up from bit 0. Both a and b must hold
// still until the product is ready, and y then holds the product for one clock.
//
//   a --> one bit --> AND b --> (+) --> y --> times x --+
//                                ^----------------------+
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.field.m }};

  wire [SYMBOL_W-1:0] top_first = { {% for bit in 0..d.field.m %}a[{{ bit }}]{% if !loop.last %}, {% endif %}{% endfor %} };
  reg [SYMBOL_W-1:0] sum_reg;
  reg bit_reg;

  always @(posedge clk) if (run) begin
    bit_reg <= |(top_first & phase);
    sum_reg <= phase[0] ? {SYMBOL_W{1'b0} } : reduce({sum_reg, 1'b0}) ^ (b & {SYMBOL_W{bit_reg} });
  end

  assign y = sum_reg;
{%- endblock %}
