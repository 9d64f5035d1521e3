{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// One pipeline stage. It has a register for each signal, and no logic.
{%- endblock %}

{% block body %}
{%- for (name, delay) in d.fields %}
{%- if !loop.first %}
{% endif %}
{{- parts::delay(delay) }}
  assign out_{{ name }} = {{ delay.to }};
{%- endfor %}
{%- endblock %}
