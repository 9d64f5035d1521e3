{% extends "rtl/stream/shell.v" %}
{% block about %}
// In a dropout the line is all zeros or all ones, so the descrambler outputs its own sequence or
// the inverse. With this code that output is a valid codeword, which the decoder passes as good.
// This module XORs the sequence onto the decoded message again, which gives the corrected bits of
// the line. It flags the frame as bad if those bits are constant.
{%- if d.prefix.is_some() %}
// Only a frame's first block is compared.
{%- endif %}
//
//   s_axis --+--------------------------------------+--> m_axis
//            +--> XOR with the sequence --> constant? --> m_axis_tuser[0]
{%- endblock %}

{% block circuit %}
{%- let (w, bits) = (d.generator.width, m.sides().user) %}
  wire take = in_valid && run;
  assign in_ready = run;
{%- if let Some(codewords) = d.codewords %}
{{ pieces::dropout_codewords(c, codewords, d.generator)? }}
{%- else %}
  wire ends_frame = in_last;
{{ pieces::generator(c, d.generator, "take", "ends_frame")? }}
{%- endif %}

  wire {{ v::range(w) }} line_bits = in_data ^ sequence_bits;
{%- if let Some(prefix) = d.prefix %}
{%- let count_bits = prefix.count_bits() %}

  localparam {{ v::range(count_bits) }} BLOCK_BEATS = {{ v::dec(count_bits, prefix.beats) }};
  reg {{ v::range(count_bits) }} left_reg;  // The beats of the first block that are still to come.
  wire ends_message = left_reg == {{ v::dec(count_bits, 1) }};
  wire is_past = left_reg == {{ v::zero(count_bits) }};
  wire is_complete = ends_frame && (is_past || (ends_message && in_keep[{{ prefix.last_lane }}]));

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) left_reg <= BLOCK_BEATS;
    else if (take && ends_frame) left_reg <= BLOCK_BEATS;
    else if (take && !is_past) left_reg <= left_reg - 1'b1;
  end
{%- endif %}
{%- if let Some(last_bits) = d.last_bits %}

  // The message ends within a beat, so the rest of that beat is ignored.
  wire {{ v::range(w) }} ignored = {% if d.prefix.is_some() %}ends_message{% else %}ends_frame{% endif %} ? ~{{ v::hex(w, last_bits) }} : {{ v::zero(w) }};
{%- endif %}
{%- for (name, level) in d.levels %}

  reg {{ name }}_reg;  // The frame's earlier beats were all {{ name }} on the line.
  wire is_{{ name }} = {{ name }}_reg && ({% if d.prefix.is_some() %}is_past || {% endif %}&({% if !level %}~{% endif %}line_bits{% if d.last_bits.is_some() %} | ignored{% endif %}));

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ name }}_reg <= 1'b1;
    else if (take) {{ name }}_reg <= ends_frame || is_{{ name }};
  end
{%- endfor %}

  wire is_dropout = {% if d.prefix.is_some() %}is_complete{% else %}ends_frame{% endif %} && |{ {% for (name, _) in d.levels %}is_{{ name }}{% if !loop.last %}, {% endif %}{% endfor %} };
  wire {{ v::range(bits) }} status = in_user | {{ v::widened("is_dropout", 1, bits) }};
{{ pieces::with_status(c, m, "in_last", "status")? }}
{%- endblock %}
