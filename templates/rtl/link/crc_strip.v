{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The payload passes through, but its last symbol waits until the whole frame has arrived.
// With that symbol, m_axis_tuser is 1 if any beat was marked as bad{% if d.crc_bits > 0 %}, or the CRC is wrong{% endif %}.
{%- endblock %}

{% block circuit %}
{%- let (in_payload, is_last) = (d.symbol.flag("payload"), d.symbol.last()) %}
  wire step = run && in_valid;
{% call parts::counter(d.symbol) %}step{% endcall %}
{%- if d.crc_bits > 0 %}

{% include "rtl/link/crc_register.v" %}
{%- endif %}

  reg bad_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg {{ v::range(d.m) }} data_out_reg;
  wire bad = bad_reg || in_bad{% if d.crc_bits > 0 %} || (!{{ in_payload }} && in_data != trailer){% endif %};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {bad_reg, valid_out_reg} <= 2'b00;
    end else if (run) begin
      if (in_valid) bad_reg <= bad && !{{ is_last }};
      valid_out_reg <= in_valid && ({{ is_last }} || ({{ in_payload }} && !{{ d.symbol.flag("payload_end") }}));
    end
  end

  always @(posedge clk) if (run) begin
    if ({{ in_payload }}) data_out_reg <= in_data;
    last_out_reg <= {{ is_last }};
    bad_out_reg <= {{ is_last }} && bad;
  end

  assign in_ready = run;
  assign out_valid = valid_out_reg;
  assign out_last = last_out_reg;
  assign out_user = bad_out_reg;
  assign out_data = data_out_reg;
{%- endblock %}
