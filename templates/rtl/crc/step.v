{% extends "rtl/hdl/module.v" %}
{% block about %}
{%- let bits = m.width("crc_in") %}
// Advances a CRC by one word, with combinational logic only. You supply the register.
//
// Start with crc_in = {{ v::hex(bits, d.start) }}, and feed each crc_out back to crc_in for the next word.
// After the last word, the finished CRC is crc_out XOR {{ v::hex(bits, d.xorout) }}.
// If the CRC's output is bit-reversed (refout), crc_in and crc_out are already in that order.
//
//   crc_in --> XOR network --> crc_out
//   data --------^
{%- endblock %}

{% block body %}
  assign crc_out = update(crc_in, data);
{%- endblock %}
