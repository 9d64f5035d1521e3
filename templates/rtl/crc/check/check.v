{#- Checks and removes the CRC of frames with several lanes in a beat. -#}
{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Gives each frame without its CRC; m_axis_tuser is 1 on the tlast beat for a mismatch. A frame
// with no payload gives one beat with no tkeep bit set, flagged unless it is the CRC of nothing.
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
