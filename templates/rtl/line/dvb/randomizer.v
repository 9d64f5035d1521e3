{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// DVB's scrambler, which the standard calls energy dispersal. It XORs a pseudo-random sequence onto
// the packets. The sequence restarts after the sync byte of every eighth packet, and that sync byte
// is sent inverted. The sequence runs on during the other sync bytes, but does not change them. The
// first input byte of each packet is ignored, and replaced by the sync byte.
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
