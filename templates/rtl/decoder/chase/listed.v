{% extends "rtl/hdl/module.v" %}
{%- import "rtl/decoder/chase/pieces.v" as chase -%}
{% block about %}
// A table of every pattern of errors within reach, by its remainder.
{%- endblock %}

{% block body %}
{%- call chase::lookup("entry_reg", d.errors) %}in_remainder{% endcall %}

  assign {out_found, out_places} = entry_reg;
{%- endblock %}
