{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The encoder as one XOR network, for the write side of a memory.
//
//   message --> generator matrix --> codeword
{%- endblock %}

{% block body %}
  assign codeword = {% if c.spec.hardware.ports.lsb_first %}reversed_word(encode(reversed_message(message))){% else %}encode(message){% endif %};
{{- parts::reverser("reversed_message", m.width("message")) }}
{{- parts::reverser("reversed_word", m.width("codeword")) }}
{%- endblock %}
