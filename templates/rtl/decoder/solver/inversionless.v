{% extends "rtl/hdl/module.v" %}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{% block about %}
{{- ring::about() }}
// This solver needs no division. Each iteration updates every cell i as follows, where + is XOR:
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]
//   theta[i] <= swap ? delta[i+1] : theta[i]
//
//   +--> delta cells --> (x gamma) --------+
//   |                                     (+)--+
//   |    theta cells --> (x discrepancy) --+   |
//   +------------------------------------------+
{%- endblock %}

{% block body %}
{{- ring::control(c, d) }}
{%- if d.fold.serial_load %}
{{- solver::serial_load(d)? }}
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
