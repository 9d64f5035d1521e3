{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Each beat on s_axis is a whole received word, and each beat on m_axis is that word's corrected
// data. m_axis_tuser[1] is 1 if one bit was wrong and was repaired. m_axis_tuser[0] is 1 if the
// word is uncorrectable. Do not use that beat's data.
//
// Each check is the XOR of some bits of the word. Together the checks are the syndrome, which is
// zero for a codeword and has a different value for each single wrong bit.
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
