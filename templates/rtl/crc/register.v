{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Computes the CRC of a message that arrives one word at a time. A reset starts a new message, and
// each clock with `valid` high adds the word on `data`. After the latency below, `crc` is the
// finished CRC of the words so far. Any bit reversal (refout) and final XOR (xorout) are included.
{%- if m.has("start") %}
// `start` also starts a new message. If `valid` is high with it, that word is the message's first.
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
  // A CRC is linear, so the word's contribution (its share) is computed outside the feedback loop.
{%- if d.held > d.bits %}
  // The register's extra top bits hold XORs of CRC bits, which save that loop a level of logic.
{%- endif %}
{{- parts::pipelined(pipeline, "") }}
  wire run = 1'b1;  // Nothing stalls the pipeline.
{%- endif %}
{{- parts::delay(valid) }}
  reg {{ v::range(d.held) }} crc_reg;
{%- if m.has("start") %}
{{- parts::delay(start) }}
{%- endif %}
{%- if let Holds::Unshifted { partial_bits } = d.holds %}

  // The register holds the previous CRC XOR the latest word, before that sum is advanced by a word.
  // Some register bits are XORs of several such bits. This saves the feedback loop a level of logic.
  wire {{ v::range(partial_bits) }} partial = partial_sums(crc_reg, data);
  wire {{ v::range(d.held) }} crc_next;

  {{ c.name }}_crc_final_sums u_final_sums (.partial(partial), .crc_next(crc_next), .crc(crc));
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) crc_reg <= INITIAL;
{%- if d.is_unshifted() %}
    else if ({{ valid.to }}) crc_reg <= crc_next;
{%- else if m.has("start") %}
    else if ({{ valid.to }}) crc_reg <= update({{ start.to }} ? INITIAL{% if in_parts %}{{ v::range(d.bits) }}{% endif %} : {{ state }}, {{ d.share }});
    else if ({{ start.to }}) crc_reg <= INITIAL;
{%- else %}
    else if ({{ valid.to }}) crc_reg <= update({{ state }}, {{ d.share }});
{%- endif %}
  end
{% if in_parts %}
  // The register holds several parts whose XOR is the CRC. The lowest part is the previous CRC,
  // advanced by one word. Each other part is the contribution of one slice of the word, so no XOR
  // network has to span the whole word.
  assign crc = recover(crc_reg);
{%- else if d.holds == Holds::Sums %}
  // Each register bit is an XOR of CRC bits, chosen so that it depends on few bits of the word.
  assign crc = recover(crc_reg);
{%- else if !d.is_unshifted() %}
  assign crc = crc_reg{{ v::range(d.bits) }};
{%- endif %}
{%- endblock %}
