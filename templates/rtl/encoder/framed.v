{% extends "rtl/stream/shell.v" %}
{% block about %}
{%- if m.sides().keep.is_some() %}
// The encoder takes frames of any length on s_axis, and cuts each frame into messages of k symbols.
// The last message may be shorter. Each message leaves on m_axis unchanged and followed by its
// parity, which together make a codeword. The codewords of a frame follow each other with no gap,
// and an empty frame stays empty.
//
// Every beat of a frame is full except the last. On the last beat, tkeep marks the lanes that hold
// data, and may be all zeros.
{%- else %}
// The encoder takes a block's message symbols on s_axis and sends them on m_axis, unchanged and in
// the same order. The parity follows them. If a block has several interleaved codewords, its
// symbols belong to those codewords in turn. There is no s_axis_tlast; the encoder counts beats.
{%- endif %}
//
{{- self::diagram(d, "s_axis", "m_axis") }}
{%- endblock %}

{% block circuit %}
{{- pieces::netlist(c, d)? }}
{%- endblock %}
