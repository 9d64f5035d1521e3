{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A register for each field, and no logic.
{%- endblock %}

{% block body %}
{%- for (name, delay) in d.fields %}
{%- if !loop.first %}
{% endif %}
{{- parts::delay(delay) }}
  assign out_{{ name }} = {{ delay.to }};
{%- endfor %}
{%- endblock %}
