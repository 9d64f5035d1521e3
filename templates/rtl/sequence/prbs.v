{% extends "rtl/hdl/module.v" %}
{% block about %}
// Generates a pseudo-random bit sequence (PRBS) for testing a link. After a reset, `data` holds the
// first bits of the sequence. Each clock with `advance` high replaces them with the next bits.
{%- endblock %}

{% block body %}
{{- pieces::generator(c, d.generator, "advance", "")? }}

  assign data = {{ v::pick("sequence_bits", d.order.inverse(), d.generator.width) }};
{%- endblock %}
