{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Slows a pipeline down to one beat in several clocks. The counter waits at its last count until
// the beat can leave. in_ready is the clock enable of the stages before this module.
{%- endblock %}

{% block body %}
{%- call parts::counter(d.clock) %}out_ready || !{{ d.clock.last() }}{% endcall %}

  assign in_ready = {{ d.clock.last() }} && out_ready;
  assign out_valid = {{ d.clock.last() }} && in_valid;
{%- endblock %}
