{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Takes a word a clock and corrects it. m_axis_tuser[0] is 1 if the word is uncorrectable, and then
// its data mean nothing. m_axis_tuser[1] is 1 if one bit was wrong and is repaired.
//
//   s_axis --+--> checks --> register --> which bit? --+--> register --> m_axis_tuser
//            +-------------> register --------------->(+)--> register --> m_axis_tdata
{%- endblock %}

{% block circuit %}
{%- let word = "in_data" %}
{% include "rtl/decoder/hamming/body.v" %}
{% call parts::stage(d.result) %}{ {% if m.sides().error %}errors, {% endif %}one_error, failed, {% if d.divides %}divide({fixed, {{ v::zero(d.syndrome.result.width) }} }){% else %}fixed{% endif %} }{% endcall %}
{{- parts::delay(d.valid) }}
{%- if let Some(id) = d.id %}
{{- parts::delay(id) }}

  assign out_id = {{ id.to }};
{%- endif %}
  assign in_ready = run;
  assign out_valid = {{ d.valid.to }};
  assign out_last = 1'b1;
  assign { {% if m.sides().error %}out_error, {% endif %}out_user, out_data} = {{ d.result }};
{%- if m.has("m_axis_bit_errors") %}
  assign out_bit_errors = out_user[1];
{%- endif %}
{%- endblock %}
