{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Multiplies two elements of a finite field, with combinational logic only. An element is a
// polynomial with one bit for each coefficient, and y is the product of the two polynomials modulo
// the field polynomial. The path from b to y is shorter than the path from a, so connect the later
// signal to b.
//
//   a --> matrix of a --> AND --> XOR of each row --> y
//   b ---------------------^
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.field.m }};

  wire [SYMBOL_W*SYMBOL_W-1:0] matrix_of_a = gf_mul_matrix(a);
{{- parts::product("product", "matrix_of_a", "b", d.field.m) }}

  assign y = product;
{{ parts::gf_times(d.field.m) }}
{%- endblock %}
