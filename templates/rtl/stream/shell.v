{% extends "rtl/hdl/module.v" %}
{% block body %}
{{- pieces::stream_input(m)? }}
{% block circuit %}{% endblock %}
{{- pieces::stream_output(c, m)? }}
{%- endblock %}
