{% extends "rtl/hdl/module.v" %}
{% block about %}
// A product with a constant is linear over GF(2), so it takes XOR gates only.
//
//   a --> (x {{ "{:#x}"|format(d.value) }}) --> y
{%- endblock %}

{% block body %}
  assign y = scale(a);
{%- endblock %}
