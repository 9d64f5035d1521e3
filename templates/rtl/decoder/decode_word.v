{% extends "rtl/hdl/module.v" %}
{% block about %}
// The decoder with no clock, for the read side of a memory. `corrected` is 1 if the word had errors
// and they were repaired. If `uncorrectable` is 1, the message means nothing.
//
{{- self::diagram(d.netlist, "codeword", "outputs") }}
{%- endblock %}

{% block body %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
