{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if m.sides().keep.is_some() %}
// Cuts each frame into blocks, of which the last may be shorter, and corrects them. On the tlast
// beat m_axis_tuser[0] is 1 if a codeword was uncorrectable or the last block had no message, and
// then the frame's data mean nothing. Otherwise the bits above it are the most changes made in one
// codeword, parity included. On other beats m_axis_tuser is zero.
{%- else %}
// Takes blocks back to back and corrects them. On the tlast beat m_axis_tuser[0] is 1 if a codeword
// is uncorrectable, and then the block's data mean nothing. Otherwise the bits above it count the
// changes made in a codeword, parity included. On other beats m_axis_tuser is zero.
{%- if c.counts_beats %}
//
// It finds the blocks by counting beats. After a lost or extra beat every later block is misread
// until a reset, and a cyclic code may pass them as good. If that can happen, use --framed.
{%- endif %}
{%- endif %}
//
{{- self::diagram(d.netlist, "s_axis", "m_axis") }}
//
// Inside, a beat has its first symbol on top.
{%- endblock %}

{% block circuit %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
