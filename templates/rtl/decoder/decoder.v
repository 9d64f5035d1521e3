{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if m.sides().keep.is_some() %}
// Received frames come in on s_axis, and their decoded data goes out on m_axis. The decoder cuts
// each frame into blocks, of which the last may be shorter than the others.
//
// On the tlast beat, m_axis_tuser[0] is 1 if a codeword was uncorrectable, or if the last block was
// too short to hold a message. Do not use that frame's data. If m_axis_tuser[0] is 0, the higher
// bits give the largest number of symbols that were corrected in any one codeword, parity included.
// On all other beats, m_axis_tuser is zero.
{%- else %}
// Received blocks come in on s_axis, one after another, and their decoded data goes out on m_axis.
// A block is one codeword, or several codewords that are interleaved.
//
// On the tlast beat, m_axis_tuser[0] is 1 if a codeword was uncorrectable. Do not use that block's
// data. If m_axis_tuser[0] is 0, the higher bits give the largest number of symbols that were
// corrected in any one codeword, parity included. On all other beats, m_axis_tuser is zero.
{%- if c.counts_beats %}
//
// The decoder finds the blocks by counting beats. After a lost or extra beat, it misreads every
// later block until a reset, and a cyclic code may report those blocks as good. If your source can
// lose or add beats, generate the core with --framed.
{%- endif %}
{%- endif %}
//
{{- self::diagram(d.netlist, "s_axis", "m_axis") }}
//
// To correct a word, a decoder first computes the syndrome, which is the result of checking the
// word against its parity. The search finds the wrong symbols from the syndrome, in most codes with
// the help of a solver. The verdict decides whether the word is correctable, and the corrector
// repairs the received symbols. Between the stages, a beat has its first symbol in its top bits.
{%- endblock %}

{% block circuit %}
{{- pieces::netlist(c, d.netlist)? }}
{%- endblock %}
