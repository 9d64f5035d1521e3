{% extends "rtl/hdl/module.v" %}
{% block about %}
{%- let bits = m.width("crc_in") %}
// Start with crc_in = {{ v::hex(bits, d.start) }}, and feed each crc_out back. After the last word the CRC is
// crc_out XOR {{ v::hex(bits, d.xorout) }}. If the CRC has refout, the register is kept reflected.
//
//   crc_in --> XOR network --> crc_out
//   data --------^
{%- endblock %}

{% block body %}
  assign crc_out = update(crc_in, data);
{%- endblock %}
