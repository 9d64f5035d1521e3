{% extends "rtl/hdl/module.v" %}
{% block about %}
// Multiplies an element of a finite field by a constant, with combinational logic only. Each bit of
// y is the XOR of some bits of a.
//
//   a --> (x {{ "{:#x}"|format(d.value) }}) --> y
{%- endblock %}

{% block body %}
  assign y = scale(a);
{%- endblock %}
