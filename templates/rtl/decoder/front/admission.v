{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Every beat goes into the buffer, one that completes a codeword takes its syndrome to its engine,
// and a block's last takes its descriptor to the scan. A beat waits until all of those can happen.
{%- endblock %}

{% block body %}
{{- parts::by_mode(d.engine, "in_mode") }}
  wire is_passed = in_codeword_last{% if !d.word_serial.is_zero() %} || |(engine & {{ v::hex(d.engine.signal.width, d.word_serial) }});  // A word-serial engine is offered each beat.{% else %};{% endif %}
  wire has_room = store_ready && (!is_passed || |(engine & syndrome_ready)){% if m.has("in_last") %} && (!in_last || describe_ready){% endif %};
  wire take = in_valid && has_room;

  assign front_run = has_room || !in_valid;
  assign store_valid = take{% if m.has("in_received") %} && in_received{% endif %};
  assign syndrome_valid = engine & { {{ d.engine.signal.width }}{take && is_passed} };
{%- if m.has("in_last") %}
  assign describe_valid = take && in_last;
{%- endif %}
{%- endblock %}
