{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// A reset starts a message, and each clock with `valid` adds a word. `crc` is the
// finished CRC of the words so far, reflected and with xorout applied.
//
//   data --> XOR network --> register --+--> crc
//                 ^---------------------+
{%- endblock %}

{% block body %}
{%- let enable = "" %}
{%- include "rtl/crc/stages.v" %}
  reg {{ v::range(d.held) }} crc_reg;
{%- if d.stages.is_empty() %}
{{ parts::state(c, d.held, "crc_reg", d.start, "valid", "update(crc_reg, share)") }}
{%- else %}
{{- parts::trail(c, d.stages.len(), "arrived", "valid", "1'b1") }}
{{ parts::state(c, d.held, "crc_reg", d.start, "arrived[" ~ (d.stages.len()) ~ "]", "update(crc_reg, share)") }}
{%- endif %}
{% if d.recoded %}
  // The register's bits are sums of the CRC's, chosen to depend on few bits of the word.
  assign crc = recover(crc_reg);
{%- else %}
  assign crc = crc_reg{{ v::range(d.bits) }};
{%- endif %}
{%- endblock %}
