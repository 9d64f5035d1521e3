{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The symbols of one received word come in on s_axis, and one beat with the word's syndrome goes
// out on m_axis. The syndrome is the result of checking the word against its parity. It is zero if
// the word is a codeword, and otherwise depends only on the errors. This module corrects nothing.
//
//   s_axis --> sum --> register --> m_axis
{%- endblock %}

{% block circuit %}
{%- let (width, bits) = (m.sides().input.width(), m.sides().output.width()) %}
{%- call parts::counter(d.beat) %}run && in_valid{% endcall %}

  wire {{ v::range(bits) }} sum;
  reg {{ v::range(bits) }} result_reg;
  reg valid_reg;

  {{ c.name }}_{{ d.sum }} u_sum (
{%- if d.running %}
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .in_valid(in_valid), .in_restart({{ d.beat.last() }}),
{%- endif %}
    .in_data({% if let Some(mask) = d.last_mask %}{{ d.beat.last() }} ? in_data & {{ v::hex(width, mask) }} : {% endif %}in_data), .out_syndromes(sum)
  );

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= in_valid{% if d.running %} && {{ d.beat.last() }}{% endif %};
  end

  always @(posedge clk) if (run) result_reg <= sum;

  assign in_ready = run;
  assign out_valid = valid_reg;
  assign out_last = 1'b1;
  assign out_data = result_reg;
{%- endblock %}
