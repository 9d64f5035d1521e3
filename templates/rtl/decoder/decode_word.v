{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The decoder with no clock, for the read side of a memory. `corrected` is 1 if the word had errors
// and they were repaired. If `uncorrectable` is 1, the message means nothing.
//
//   codeword --+--> syndrome --> error search --+--> corrected, uncorrectable
//              +------------------------------>(+)--> message
{%- endblock %}

{% block body %}
{{- pieces::netlist(c, d)? }}
{%- endblock %}
