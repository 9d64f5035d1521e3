{% extends "rtl/hdl/module.v" %}
{% block about %}
// Bit i of an element is its coefficient of a^i, so a sum has no carries.
//
//   a --> (+) --> y
//   b -----^
{%- endblock %}

{% block body %}
  assign y = a ^ b;
{%- endblock %}
