{#- Tests the sum at each symbol of the beat for a root, and gives the error there. #}
{%- let lanes = v::each("symbol", "SYMBOLS", d.lanes) %}
{%- let element = lanes.field("SYMBOL_W") %}
{%- if d.steps_evaluator() %}
{%- if d.lanes > 1 %}

  wire [SYMBOLS*SYMBOL_W-1:0] evaluators, odd_sums, even_sums;
  assign {evaluators, odd_sums, even_sums} = {{ d.sums }};
{%- else %}

  wire [SYMBOL_W-1:0] evaluator, lambda_odd, lambda_even;
  assign {evaluator, lambda_odd, lambda_even} = {{ d.sums }};
{%- endif %}
{%- endif %}
{% call parts::generate(lanes, "g_symbol") %}
{%- if !d.steps_evaluator() %}
  wire is_root = {{ d.sums }}{{ element }} == {SYMBOL_W{1'b0} };
{%- else %}
{%- if d.lanes > 1 %}
  wire [SYMBOL_W-1:0] lambda_even = even_sums{{ element }};
  wire [SYMBOL_W-1:0] lambda_odd = odd_sums{{ element }};
  wire [SYMBOL_W-1:0] evaluator = evaluators{{ element }};
{%- endif %}
  wire is_root = lambda_even == lambda_odd;
{%- endif %}
{%- match d.values %}
{%- when Values::Binary %}
{%- when Values::Shared(_) %}
{%- when Values::Omega(value) %}
{%- call parts::stage(value) %}is_root ? evaluator : {SYMBOL_W{1'b0} }{% endcall %}
  assign out_error{{ element }} = {% if d.dual_basis %}to_dual({{ value }}){% else %}{{ value }}{% endif %};
{%- when Values::Quotient(forney) %}
{%- include "rtl/decoder/search/chien/quotient.v" %}
{%- endmatch %}
{{- parts::delay(d.root) }}
  assign {% if let Values::Shared(_) = d.values %}roots{% else %}out_found{% endif %}{{ lanes.bit() }} = {{ d.root.to }};
{%- endcall %}
