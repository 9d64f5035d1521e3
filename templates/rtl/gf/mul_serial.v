{% extends "rtl/hdl/module.v" %}
{% block about %}
// Horner's rule, top bit first. `phase` is a 1 that walks up from bit 0. The factors hold still
// until the product is ready, which it is for one clock.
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
