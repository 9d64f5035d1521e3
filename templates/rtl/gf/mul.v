{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A product in the polynomial basis. The path from b is the shorter one.
//
//   a --> matrix of a --> AND --> XOR of each row --> y
//   b ---------------------^
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.field.m }};

  wire [SYMBOL_W*SYMBOL_W-1:0] matrix_of_a = gf_mul_matrix(a);
{{- parts::product("product", "matrix_of_a", "b", d.field.m) }}

  assign y = product;
{{ parts::gf_times() }}
{%- endblock %}
