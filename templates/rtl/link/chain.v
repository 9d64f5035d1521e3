{% extends "rtl/hdl/module.v" %}
{% block about %}
{%- if d.sends %}
// The transmitter takes each frame's payload (your data) on s_axis. It sends the encoded frame on
// m_axis, ready for the line, and m_axis_tlast marks the frame's end.
{%- else if m.has("locked") %}
// The receiver takes the raw bits of the line on s_axis, finds the frames in them, and sends each
// frame's payload on m_axis. On the tlast beat, m_axis_tuser[0] is 1 if the frame is bad and must
// not be used. For a good frame, the bits above it count the corrections made in a codeword.
{%- else %}
// The receiver takes an encoded frame on s_axis, and sends the frame's payload on m_axis. On the
// tlast beat, m_axis_tuser is 1 if a codeword was uncorrectable or a CRC was wrong. The frame must
// then be discarded or sent again.
{%- endif %}
//
// The data passes through these stages. Each stage is a module whose own header explains it.
//
{{- self::diagram(d.netlist, "s_axis", "m_axis") }}
{%- endblock %}

{% block body %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
