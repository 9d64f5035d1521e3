`default_nettype wire
{%- if c.timescale.is_none() %}
// verilator lint_on TIMESCALEMOD
{%- endif %}
