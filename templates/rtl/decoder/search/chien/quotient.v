{#- One symbol's divider, which gives the error's value at a root. #}
  wire [SYMBOL_W-1:0] inverse, quotient;
{%- if let Some(formula) = forney.horiguchi %}
  wire [SYMBOL_W-1:0] product;

  {{ c.name }}_{{ forney.multiplier }} u_divisor (.a(evaluator), .b(lambda_odd), .y(product));
{%- call parts::stage(formula.divisor) %}product{% endcall %}
{%- endif %}

  {{ c.name }}_{{ forney.inverter }} u_inverse ({% if m.has("clk") %}.clk(clk), .run(run), {% endif %}.a({% if let Some(formula) = forney.horiguchi %}{{ formula.divisor }}{% else %}lambda_odd{% endif %}), .y(inverse));
{%- if let Some(root_factor) = forney.root_factor %}
  wire [SYMBOL_W-1:0] omega_scaled;
  {{ c.name }}_{{ forney.multiplier }} u_root_factor (.a({{ root_factor.factors }}{{ element }}), .b(evaluator), .y(omega_scaled));
{%- call parts::stage(root_factor.product) %}omega_scaled{% endcall %}
{%- endif %}
{{- parts::delay(forney.is_root) }}
{{- parts::delay(forney.dividend) }}
{%- call parts::stage(forney.reciprocal) %}inverse{% endcall %}
{%- call parts::stage(forney.numerator) %}{{ forney.is_root.to }} ? {{ forney.dividend.to }} : {SYMBOL_W{1'b0} }{% endcall %}

  {{ c.name }}_{{ forney.multiplier }} u_quotient (.a({{ forney.numerator }}), .b({{ forney.reciprocal }}), .y(quotient));
{%- call parts::stage(forney.value) %}quotient{% endcall %}
  assign out_error{{ element }} = {% if d.dual_basis %}to_dual({{ forney.value }}){% else %}{{ forney.value }}{% endif %};
