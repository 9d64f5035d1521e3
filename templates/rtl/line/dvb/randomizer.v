{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The sequence starts after the sync byte of every eighth packet, which is sent inverted. It runs on
// unused over the other sync bytes. What a packet has as its first byte is not read.
{%- endblock %}

{% block circuit %}
{%- let (is_sync, is_first) = (d.byte.flag("sync"), d.packet.flag("first")) %}
  localparam [7:0] SYNC = {{ v::hex(8, dvb::SYNC) }};

  wire take = run && in_valid;
{% call parts::counter(d.byte) %}take{% endcall %}
{% call parts::counter(d.packet) %}take && {{ d.byte.last() }}{% endcall %}

  wire is_last = {{ d.byte.last() }};
  wire starts_group = {{ is_sync }} && {{ is_first }};
{{ pieces::generator(c, d.generator, "take", "starts_group")? }}

  wire [7:0] result = starts_group ? ~SYNC : {{ is_sync }} ? SYNC : in_data ^ sequence_bits;
{{ pieces::scrambler_sides(c, m)? }}
{%- endblock %}
