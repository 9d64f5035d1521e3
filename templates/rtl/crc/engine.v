{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Sums whole beats, and starts afresh after a last one. `crc` is the finished CRC of a frame for one
// clock after its last beat has passed. An `empty` last beat is not summed.
//
//   data --> XOR network --+--> result --> crc
//                 ^--- register
{%- endblock %}

{% block body %}
{%- let enable = "if (run) " %}
{%- include "rtl/crc/stages.v" %}
{%- if d.stages.is_empty() %}
  wire share_valid = valid;
{%- else %}
{{- parts::trail(c, d.stages.len(), "arrived", "valid") }}
  wire share_valid = arrived[{{ d.stages.len() }}];
{%- endif %}
{{ parts::delay(d.stages.len(), 1, "share_last", "last") }}
{{- parts::delay(d.stages.len(), 1, "share_empty", "empty") }}

  reg {{ v::range(d.held) }} crc_reg;
  wire {{ v::range(d.held) }} crc_next = update(crc_reg, share);
{{ parts::state(c, d.held, "crc_reg", d.start, "run && share_valid", "share_last ? " ~ (v::hex(d.held, d.start)) ~ " : crc_next") }}
{{ parts::stage(true, v::range(d.bits), "result_reg", "share_empty ? crc_reg" ~ (v::range(d.bits)) ~ " : crc_next" ~ v::range(d.bits)) }}

  assign crc = result_reg;
{%- endblock %}
