{#- Checks and removes the CRC of frames with several lanes in a beat. -#}
{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Takes frames that end with a CRC on s_axis, and sends each frame on m_axis without the CRC. On
// the tlast beat, m_axis_tuser is 1 if the CRC is wrong or the frame is shorter than a CRC{% if m.sides().bad %},
// or if s_axis_tuser marked the frame{% endif %}.
//
// Every beat of a frame is full except the last. On the last beat, tkeep marks the lanes that hold
// data, and may be all zeros. A frame with no payload leaves as one beat with m_axis_tkeep zero.
//
// The CRC of a good frame, taken over the frame's own CRC too, is a constant called the residue.
//
//   s_axis --> look-ahead --+--> engine --> residue? --> m_axis_tuser
//                           +--> delay --> hold -------> m_axis_tdata
{%- endblock %}

{% block circuit %}
{%- let wide = d.shape.lanes > 1 %}
{%- let tags = v::n(d.shape.tag_bits) %}
{%- let id = v::n(m.sides().id) %}
{% include "rtl/crc/lanes.v" %}

  assign in_ready = run;
{%- include "rtl/crc/check/lookahead.v" %}
{%- include "rtl/crc/check/residue.v" %}
{%- include "rtl/crc/check/output.v" %}
{%- endblock %}
