{% extends "rtl/stream/shell.v" %}
{% block about %}
{%- if m.sides().keep.is_some() %}
// Cuts each frame into messages, of which the last may be shorter, and sends each with its parity.
// The codewords follow each other with no gap, and an empty frame stays empty.
{%- else %}
// Sends each block's message in its own order, and then the parity of its interleaved codewords.
{%- endif %}
//
{{- self::diagram(d, "s_axis", "m_axis") }}
{%- endblock %}

{% block circuit %}
{{- pieces::netlist(c, d)? }}
{%- endblock %}
