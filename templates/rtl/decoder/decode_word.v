{% extends "rtl/hdl/module.v" %}
{% block about %}
// This combinational decoder suits the read side of a memory. A whole received word comes in on
// `codeword`, and its data goes out on `message`. `corrected` is 1 if the word had errors and they
// were repaired. If `uncorrectable` is 1, do not use `message`.
//
// The syndrome is the result of checking the word against its parity. The search finds the wrong
// symbols from the syndrome, and the verdict decides whether the word is correctable.
//
{{- self::diagram(d.netlist, "codeword", "outputs") }}
{%- endblock %}

{% block body %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
