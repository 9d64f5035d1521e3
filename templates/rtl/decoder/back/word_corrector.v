{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This last stage of the decoder repairs the received word by XORing it with any error pattern that
// the search found. It outputs the message, and turns the verdict into the two status flags.
{%- endblock %}

{% block body %}
{%- let width = m.width("codeword") %}
{%- decl word %}
{%- if c.spec.hardware.ports.lsb_first %}
{%- let word = "received_word" %}
  wire {{ v::range(m.width("codeword")) }} received_word = reversed_word(codeword);
{%- else %}
{%- let word = "codeword" %}
{%- endif %}
{%- if m.has("in_error") %}
  wire {{ v::range(width) }} errors = {% if m.has("in_extra") %}{in_error{{ v::above(width, 1) }}, in_extra}{% else %}in_error{% endif %};
{%- else %}
  wire {{ v::range(width) }} errors = {% if m.has("in_extra") %}{{ v::widened("in_extra", 1, width) }}{% else %}{{ v::zero(width) }}{% endif %};
{%- endif %}
  wire {{ v::range(width) }} fixed = {{ word }} ^ errors;
  wire unused_parity = &{1'b0, fixed{% if m.has("in_error") && m.has("in_extra") %}, in_error[0]{% endif %} };

  assign message = {% call parts::reversed("reversed_message") %}{% if d.divides %}divide(fixed){% else %}fixed{{ v::top(width, m.width("message")) }}{% endif %}{% endcall %};
  assign corrected = !in_failed && |in_changes;
  assign uncorrectable = in_failed;
{%- include "rtl/decoder/back/word_extras.v" %}
{%- endblock %}
