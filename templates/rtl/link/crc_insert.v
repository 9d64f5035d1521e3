{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Each payload has a fixed length, and passes through while a register computes its CRC. Then the
// input waits while the CRC is sent.
{%- endblock %}

{% block circuit %}
{%- let in_payload = d.symbol.flag("payload") %}
  wire step;
{% call parts::counter(d.symbol) %}step{% endcall %}

{% include "rtl/link/crc_register.v" %}

  reg valid_reg, last_reg;
  reg {{ v::range(d.m) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= step;
  end

  always @(posedge clk) if (run) {last_reg, data_reg} <= { {{ d.symbol.last() }}, {{ in_payload }} ? in_data : trailer};

  assign step = run && (in_valid || !{{ in_payload }});
  assign in_ready = run && {{ in_payload }};
  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_data = data_reg;
{%- endblock %}
