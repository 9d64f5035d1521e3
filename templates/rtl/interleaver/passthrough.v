{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Passes the beats on in their own order. It counts them, and raises m_axis_tlast at a fixed
// period.
//
//   s_axis --> register --> m_axis
{%- endblock %}

{% block circuit %}
{%- let s = m.sides() %}
{%- call parts::counter(d.slot) %}run && in_valid{% endcall %}

  reg valid_reg;
  reg {{ v::range(s.output_bits()) }} beat_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= in_valid;
  end

  always @(posedge clk) if (run) beat_reg <= { {% if s.id > 0 %}in_id, {% endif %}{{ d.slot.last() }}, in_data};

  assign in_ready = run;
  assign {out_valid, {% if s.id > 0 %}out_id, {% endif %}out_last, out_data} = {valid_reg, beat_reg};
{%- endblock %}
