{%- if let Some(timescale) = c.timescale %}
`timescale {{ timescale }}
{%- else %}
// verilator lint_off TIMESCALEMOD
{%- endif %}
`default_nettype none
