{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block body %}
{{- pieces::stream_input(m)? }}
{% block circuit %}{% endblock %}
{{- pieces::stream_output(c, m)? }}
{%- endblock %}
