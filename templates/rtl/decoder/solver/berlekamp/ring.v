{#- A ring of `size` bits that moves down by `part`, with `new` entering on top. Unless it
    `is_longer` than that part, `new` is all of it. #}
{%- macro turned(new, ring, size, part, is_longer) -%}
{% if is_longer %}{ {{ new }}, {{ ring }}[{{ size }}-1:{{ part }}]}{% else %}{{ new }}{% endif %}
{%- endmacro %}

{#- The control and the start of delta, for whichever way the rows are loaded. #}
{%- macro opening(c, d) %}
{{- solver::sizes(d)? }}
{%- if d.fold.lane_load %}
{{ solver::lane_sequence(c, d)? }}
{{ solver::start(c, d, "mode_reg")? }}
{%- else %}
{{ solver::sequence(c, d)? }}
{{ solver::start(c, d, "in_mode")? }}
{%- endif %}
{%- endmacro %}

{#- The wires `factor_next` and `lower`, which the second multiplier of each cell takes. With no
    erasure to work in, those are `found` and theta. #}
{%- macro factors(d, found) %}
{%- if d.erasure_entries > 0 %}
{{ solver::erasures(d, found)? }}
{%- else %}
  wire [SYMBOL_W-1:0] factor_next = {{ found }};
  wire [LANES_W-1:0] lower = theta;
{%- endif %}

  // ---- The multipliers ----
{% endmacro %}

{#- From those and `upper` to `updated`, with two multipliers in each cell. #}
{%- macro multipliers(c, d) %}
{%- if d.fold.steps == 1 %}
{{- solver::whole_multipliers(c, d)? }}
{%- else %}
{{- solver::digit_multipliers(d)? }}
{%- endif %}
{%- endmacro %}

{#- The end of a solver whose locator lies in one piece. With no room for omega, its body gives the
    wire `gamma`. #}
{%- macro solution(c, d) %}
  wire {{ v::range(d.lambda_bits()) }} lambda = delta_reg[{{ d.lambda_cells[d.degree] }}*SYMBOL_W +: {{ d.lambda_cells.len() }}*SYMBOL_W];
{%- if d.ratio.is_some() %}
{{ solver::auxiliary(c, d)? }}
{{- caller() }}
  wire {{ v::range(d.omega_bits()) }} auxiliary = theta_reg[SYMBOL_W +: {{ d.degree }}*SYMBOL_W];  // Its constant term is zero.

  assign out_solution = {uncorrectable, degree, ratio_reg, gamma, auxiliary, lambda};
{%- else if d.has_omega %}
  wire {{ v::range(d.omega_bits()) }} omega = delta_reg[0 +: {{ d.degree }}*SYMBOL_W];

  assign out_solution = {uncorrectable, degree, omega, lambda};
{%- else %}

  assign out_solution = {uncorrectable, degree, lambda};
{%- endif %}
{%- endmacro %}

{#- The header's last lines. #}
{%- macro about_solution(d) %}
//   +------------------------------------------+
//
// The solution has the locator lambda lowest{% if d.ratio.is_some() %}, then the auxiliary polynomial that theta
// ends with, gamma and a ratio{% else if d.has_omega %}, then the evaluator omega{% endif %}, and on top
// lambda's degree, whose own top bit is set if the word is out of reach.
{%- endmacro %}
