{% extends "rtl/hdl/module.v" %}
{% block about %}
// Adds two elements of a finite field, with combinational logic only. An element is a polynomial
// with one bit for each coefficient, so addition is a bitwise XOR and has no carries.
//
//   a --> (+) --> y
//   b -----^
{%- endblock %}

{% block body %}
  assign y = a ^ b;
{%- endblock %}
