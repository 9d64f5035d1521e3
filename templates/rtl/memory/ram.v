{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A RAM that corrects its words as they are read. After a reset it fills itself with zeros, and
// only then takes requests. A read sees every write that was taken on an earlier clock.
{%- if d.options.single_port %}
// It takes a read or a write each clock. If both are offered, they take turns.
{%- endif %}
{%- if d.options.byte_write %}
// A write of only some bytes reads and corrects the others first, and keeps both readies low for
// {{ d.times.hold() }} clocks. If the word is uncorrectable, that write is reported and not made.
{%- endif %}
{%- if d.has_gap %}
// Past the address {{ v::last(d.words) }}, a write is dropped and a read is uncorrectable.
{%- endif %}
//
//   wr_data --> register --> encoder --> array --> register --> decoder --> q_data
{%- if d.options.byte_write || d.options.scrub %}
//                  ^                                                     |
//                  +------------------ corrected data -------------------+
{%- endif %}
{%- endblock %}

{% block body %}
  localparam ADDR_W = {{ d.address_bits }};
  localparam DATA_W = {{ d.codec.message_bits }};
  localparam WORD_W = {{ d.codec.word_bits }};
  localparam [ADDR_W-1:0] LAST = {{ v::dec(d.address_bits, v::last(d.words)) }};  // The highest address.
{% include "rtl/memory/requests/requests.v" %}
{% include "rtl/memory/ports.v" %}
{% include "rtl/memory/answers.v" %}
{%- if d.options.scrub %}
{% include "rtl/memory/scrubber.v" %}
{%- endif %}
{%- endblock %}
