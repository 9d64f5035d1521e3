{% extends "rtl/hdl/module.v" %}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{% block about %}
// Solves the key equation with no division. Each iteration does, for every cell i,
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]     the discrepancy is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]                and gamma takes it on a swap
//
//   +--> delta cells --> (x gamma) --------+       Both rows are rings, which pass the
//   |                                     (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x discrepancy) --+   |
//   +------------------------------------------+
{%- endblock %}

{% block body %}
{{- ring::control(c, d) }}
{%- if d.fold.lane_load %}
{{- solver::lane_load(d)? }}
{%- endif %}
{{ solver::delta_row(c, d)? }}
{{- solver::theta_row(d)? }}
{{- ring::factors(d, "discrepancy") }}
{{- ring::multipliers(c, d) }}
{{ solver::slack(c, d)? }}
{%- call ring::solution(c, d) %}
  assign out_gamma = gf_times(gamma_reg, {{ v::hex(d.m, 1) }});
{%- endcall %}
{%- endblock %}
