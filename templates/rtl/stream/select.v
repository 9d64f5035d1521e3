{% extends "rtl/hdl/module.v" %}
{% block about %}
// A multiplexer with one select bit for each value.
{%- endblock %}

{% block body %}
  assign chosen = {% for way in 0..d.ways %}(values{{ v::field(way, d.bits) }} & { {{ d.bits }}{choice[{{ way }}]} }){% if !loop.last %} | {% endif %}{% endfor %};
{%- endblock %}
