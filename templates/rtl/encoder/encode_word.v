{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Turns a whole message into its codeword, with combinational logic only, for example on the write
// side of a memory. Each bit of the codeword is the XOR of some message bits. The code's generator
// matrix says which.
//
//   message --> generator matrix --> codeword
{%- endblock %}

{% block body %}
  assign codeword = {% if c.spec.hardware.ports.lsb_first %}reversed_word(encode(reversed_message(message))){% else %}encode(message){% endif %};
{{- parts::reverser("reversed_message", m.width("message")) }}
{{- parts::reverser("reversed_word", m.width("codeword")) }}
{%- endblock %}
