{% extends "rtl/hdl/module.v" %}
{% block about %}
{%- if d.sends %}
// Takes a frame's payload and gives the frame as it is sent; tlast marks its end.
{%- else if m.has("locked") %}
// Takes the raw bits of the line, finds the frames in them, and gives their payloads. On the tlast
// beat m_axis_tuser[0] is 1 if the frame must not be used, and otherwise the bits above it count
// the changes made in a codeword.
{%- else %}
// Takes a frame and gives its payload. On the tlast beat m_axis_tuser is 1 if a codeword was
// uncorrectable or the CRC is wrong: the frame must be sent again.
{%- endif %}
//
{{- self::diagram(d.netlist, "s_axis", "m_axis") }}
{%- endblock %}

{% block body %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
