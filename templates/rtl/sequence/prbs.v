{% extends "rtl/hdl/module.v" %}
{% block about %}
// After a reset, data has the sequence's first bits. Each clock with advance brings the next.
{%- endblock %}

{% block body %}
{{- pieces::generator(c, d.generator, "advance", "")? }}

  assign data = {{ v::pick("sequence_bits", d.order.inverse(), d.generator.width) }};
{%- endblock %}
