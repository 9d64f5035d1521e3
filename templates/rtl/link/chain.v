{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.sends %}
// Takes a frame's payload and gives the frame as it is sent; tlast marks its end.
//
//   s_axis --> add the CRC --> encode and interleave --> m_axis
{%- else %}
// Takes a frame and gives its payload. On the tlast beat m_axis_tuser is 1 if a codeword was
// uncorrectable or the CRC is wrong: the frame must be sent again.
//
//   s_axis --> deinterleave and decode --> check the CRC --> m_axis
{%- endif %}
{%- endblock %}

{% block body %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
