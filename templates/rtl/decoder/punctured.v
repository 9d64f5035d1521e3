{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// In a punctured code, the last parity symbols of each codeword are not sent. This module appends
// zeros in their place and marks them as erasures, which are symbols known to be unreliable. A
// decoder for the full code then corrects the word. s_axis waits while the zeros are appended.
//
// On the tlast beat, m_axis_tuser[0] is 1 if a codeword was uncorrectable. If m_axis_tuser[0] is 0,
// the higher bits give the number of corrections among the symbols that were sent.
{%- endblock %}

{% block circuit %}
{%- let s = m.sides() %}
{%- let width = v::times(d.lanes, d.m) %}
  wire whole_valid, whole_ready;
  wire {{ v::range(width) }} whole_data;
  wire {{ v::range(d.lanes) }} whole_erased;
{%- match d.blocks %}
{%- when Depunctured::Fixed { beat, erased } %}
{%- call parts::counter(beat) %}whole_valid && whole_ready{% endcall %}

  wire is_sent = {{ beat.flag("sent") }};
{%- let bits_of = v::spread("bits_of", d.lanes, d.m) %}
  wire {{ v::range(d.lanes) }} missing = {{ beat.flag("sent_end") }} ? {{ v::hex(d.lanes, erased) }} : { {{ d.lanes }}{!is_sent} };
{{- bits_of }}

  assign in_ready = whole_ready && is_sent;
  assign whole_valid = in_valid || !is_sent;
  assign whole_data = {{ v::leading("in_data", s.input.width(), width) }} & ~{{ bits_of.of("missing") }};
  assign whole_erased = missing{% if let Some(order) = s.erasures %} | {{ v::leading("in_erased", order.width(), d.lanes) }}{% endif %};
{%- when Depunctured::Framed { sent, missing, bits } %}
  wire whole_keep, whole_last;
  reg adding_reg;  // The block has ended, and its erasures are being appended.
  reg frame_last_reg;
  reg {{ v::range(bits) }} count_reg;  // Counts the block's symbols, and then the appended erasures.

  // An empty beat is dropped if it follows symbols of a block. An empty beat at the start of a
  // block is "bare", and is passed on to end the frame.
  wire is_bare = !in_keep && count_reg == {{ v::zero(bits) }};
  wire ends = adding_reg ? count_reg == {{ v::dec(bits, v::last(missing)) }} : in_last || count_reg == {{ v::dec(bits, v::last(sent)) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      adding_reg <= 1'b0;
      count_reg <= {{ v::zero(bits) }};
    end else if (whole_ready && (in_valid || adding_reg)) begin
      if (ends) adding_reg <= !adding_reg && !is_bare;
      count_reg <= ends ? {{ v::zero(bits) }} : count_reg + {{ v::dec(bits, 1) }};
    end
  end

  always @(posedge clk) if (!adding_reg) frame_last_reg <= in_last;

  assign in_ready = whole_ready && !adding_reg;
  assign whole_valid = adding_reg || (in_valid && (in_keep || is_bare));
  assign {whole_keep, whole_last} = adding_reg ? {1'b1, ends && frame_last_reg} : {in_keep, is_bare};
  assign whole_data = adding_reg ? {{ v::zero(width) }} : in_data;
  assign whole_erased = adding_reg{% if s.erasures.is_some() %} || in_erased{% endif %};
{%- endmatch %}

  wire {{ v::range(d.status_bits) }} status;
{%- if s.bit_errors > 0 %}
  wire {{ v::range(d.count_bits) }} bit_errors;
{%- endif %}
  wire unused_bits = &{1'b0, status{% if s.bit_errors > 0 %}, bit_errors{% endif %}{% if !s.backpressure %}, run{% endif %} };

  {{ c.name }}_{{ d.whole }} u_whole (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tdata(whole_data), .s_axis_tuser(whole_erased),
    .s_axis_tvalid(whole_valid), .s_axis_tready(whole_ready),
{%- if s.keep.is_some() %}
    .s_axis_tkeep(whole_keep), .s_axis_tlast(whole_last), .m_axis_tkeep(out_keep),
{%- endif %}
{%- if s.id > 0 %}
    .s_axis_tid(in_id), .m_axis_tid(out_id),
{%- endif %}
{%- if s.error %}
    .m_axis_error(out_error),
{%- endif %}
{%- if s.bit_errors > 0 %}
    .m_axis_bit_errors(bit_errors),
{%- endif %}
{%- if s.backpressure %}
    .m_axis_tready(run),
{%- endif %}
    .m_axis_tdata(out_data), .m_axis_tuser(status), .m_axis_tlast(out_last), .m_axis_tvalid(out_valid)
  );

  assign out_user = status{{ v::range(s.user) }};
{%- if s.bit_errors > 0 %}
  assign out_bit_errors = bit_errors{{ v::range(s.bit_errors) }};
{%- endif %}
{%- endblock %}
