{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Each beat on s_axis is a whole message, and each beat on m_axis is the codeword for that message.
// Each bit of the codeword is the XOR of some message bits. The code's generator matrix says which.
//
//   s_axis --> generator matrix --> register --> m_axis
{%- endblock %}

{% block circuit %}
{{- parts::pipelined(d.codeword) }}
{{ parts::delay(d.valid) }}
{%- if let Some(id) = d.id %}
{{- parts::delay(id) }}

  assign out_id = {{ id.to }};
{%- endif %}
  assign in_ready = run;
  assign out_valid = {{ d.valid.to }};
  assign out_last = 1'b1;
  assign out_data = {{ d.codeword.result }};
{%- endblock %}
