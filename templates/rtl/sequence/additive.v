{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// An additive scrambler XORs a pseudo-random sequence onto the data, so that the line has no long
// runs of equal bits. The sequence restarts with each frame. XORing the same sequence again
// restores the data, so the scrambler and the descrambler are the same circuit.
//
//   state --> look_ahead --+--> next state
//                          v
//   s_axis -------------> XOR --> m_axis
{%- endblock %}

{% block circuit %}
{%- let width = d.generator.width %}
  wire take = run && in_valid;
{%- if let Some(beat) = d.beat %}
{% call parts::counter(beat) %}take{% endcall %}

  wire is_last = {{ beat.last() }};
{%- else %}
  wire is_last = in_last;
{%- endif %}
{{ pieces::generator(c, d.generator, "take", "is_last")? }}
{% if let Some(keep) = m.sides().keep %}
{%- let bits_of = v::spread("bits_of", keep.width(), m.sides().lane_bits()) %}
{{- bits_of }}
  wire {{ v::range(keep.width()) }} lanes = in_last ? in_keep : { {{ keep.width() }}{1'b1} };
  wire {{ v::range(width) }} result = (in_data ^ sequence_bits) & {{ bits_of.of("lanes") }};
{%- else if let Some(bits) = d.last_bits %}
  // The padding of a frame's last beat stays as it is.
  wire {{ v::range(width) }} result = in_data ^ (is_last ? sequence_bits & {{ v::hex(width, bits) }} : sequence_bits);
{%- else %}
  wire {{ v::range(width) }} result = in_data ^ sequence_bits;
{%- endif %}
{{ pieces::scrambler_sides(c, m)? }}
{%- endblock %}
