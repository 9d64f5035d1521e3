{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A multiplexer with one select bit for each value.
{%- endblock %}

{% block body %}
{%- let width = m.width("chosen") %}
  assign chosen = {% for way in 0..m.width("choice") %}(values[{{ way * width }} +: {{ width }}] & { {{ width }}{choice[{{ way }}]} }){% if !loop.last %} | {% endif %}{% endfor %};
{%- endblock %}
