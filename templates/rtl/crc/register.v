{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A reset starts a message, and each clock with `valid` adds a word. `crc` is the
// finished CRC of the words so far, reflected and with xorout applied.
{%- if m.has("start") %}
// `start` begins a message too; a word that comes with it is that message's first.
{%- endif %}
//
//   data --> XOR network --> register --+--> crc
//                 ^---------------------+
{%- endblock %}

{% block body %}
{%- let (valid, start) = (d.strobe("valid"), d.strobe("start")) %}
{%- let in_parts = d.holds == Holds::Parts %}
{%- let state = d.state() %}
  localparam {{ v::range(d.held) }} INITIAL = {{ v::hex(d.held, d.start) }};
{% if let Some(pipeline) = d.pipeline %}
  // The data's share of the CRC is worked out before the feedback loop.
{%- if d.held > d.bits %}
  // Above the CRC, the register holds sums of its bits, which take a level of logic off that loop.
{%- endif %}
{{- parts::pipelined(pipeline, "") }}
  wire run = 1'b1;  // Nothing stalls the pipeline.
{%- endif %}
{{- parts::delay(valid) }}
  reg {{ v::range(d.held) }} crc_reg;
{%- if m.has("start") %}
{{- parts::delay(start) }}
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) crc_reg <= INITIAL;
{%- if m.has("start") %}
    else if ({{ valid.to }}) crc_reg <= update({{ start.to }} ? INITIAL{% if in_parts %}{{ v::range(d.bits) }}{% endif %} : {{ state }}, {{ d.share }});
    else if ({{ start.to }}) crc_reg <= INITIAL;
{%- else %}
    else if ({{ valid.to }}) crc_reg <= update({{ state }}, {{ d.share }});
{%- endif %}
  end
{% if in_parts %}
  // The register holds parts that add up to the CRC. The lowest is the CRC before, moved on by a
  // word, and each other one is the share of a stretch of the word. No network then spans the word.
  assign crc = recover(crc_reg);
{%- else if d.holds == Holds::Sums %}
  // The register's bits are sums of the CRC's, chosen to depend on few bits of the word.
  assign crc = recover(crc_reg);
{%- else %}
  assign crc = crc_reg{{ v::range(d.bits) }};
{%- endif %}
{%- endblock %}
