{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Passes the decoded beats on, and merges the statuses of a frame's codewords into one status for
// the frame. The count of corrections is the largest count of any one codeword.
// The frame is bad if a codeword was uncorrectable{% if m.has("marks_valid") %}, or if its markers do not confirm its position{% endif %}.
{%- endblock %}

{% block circuit %}
{%- let (w, bits) = (m.sides().input.width(), m.sides().user_in) %}
  wire take = in_valid && in_ready;
{%- if d.block.length > 1 %}
{% call parts::counter(d.block) %}take && in_last{% endcall %}

  wire ends_frame = in_last && {{ d.block.last() }};
  reg {{ v::range(bits) }} so_far_reg;
  wire {{ v::range(bits) }} decoded = (in_user > so_far_reg ? in_user : so_far_reg) | {{ v::widened("in_user[0] | so_far_reg[0]", 1, bits) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) so_far_reg <= {{ v::zero(bits) }};
    else if (take) so_far_reg <= ends_frame ? {{ v::zero(bits) }} : decoded;
  end
{%- else %}
  wire ends_frame = in_last;
  wire {{ v::range(bits) }} decoded = in_user;
{%- endif %}
{%- if m.has("marks_valid") %}

  // The framer's marks wait here until their frame has been decoded. The queue cannot overflow,
  // because it has an entry for every frame that can be on the way.
  wire unused_ready, has_marks, doubted{% if m.has("marks_turned") %}, turned{% endif %};

  {{ c.name }}_judge_queue u_queue (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .in_valid(marks_valid), .in_ready(unused_ready), .in_doubted(marks_doubted),
    {% if m.has("marks_turned") %}.in_turned(marks_turned), {% endif %}.out_valid(has_marks), .out_ready(take && ends_frame), .out_doubted(doubted){% if m.has("marks_turned") %}, .out_turned(turned){% endif %}
  );
{%- if m.has("marks_turned") %}

  // If the polarity changed near the frame's start, the decoder has inverted its first symbol.
  reg first_reg, first_changed_reg;
  wire first_changed = first_reg ? |in_error{{ v::top(w, d.symbol_bits) }} : first_changed_reg;
{%- if v::n(w) > d.symbol_bits %}
  wire unused_errors = &{1'b0, in_error{{ v::below(w, d.symbol_bits) }} };
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) first_reg <= 1'b1;
    else if (take) first_reg <= ends_frame;
  end

  always @(posedge clk) if (take) first_changed_reg <= first_changed;
  wire is_doubted = doubted || (turned && first_changed);
{%- else %}
  wire is_doubted = doubted;
{%- endif %}
  wire {{ v::range(bits) }} status = decoded | {{ v::widened("is_doubted", 1, bits) }};
{%- else %}
  wire {{ v::range(bits) }} status = decoded;
{%- endif %}
{%- if m.has("marks_valid") || m.has("status_valid") %}

  wire may_end = {% if m.has("marks_valid") %}has_marks{% if m.has("status_valid") %} && {% endif %}{% endif %}{% if m.has("status_valid") %}status_ready{% endif %};
  assign in_ready = run && (may_end || !(in_valid && ends_frame));
{%- else %}

  assign in_ready = run;
{%- endif %}
{%- if m.has("status_valid") %}
  assign {status_valid, status_user} = {take && ends_frame, status};
{{ pieces::with_status(c, m, "ends_frame", "status[0]")? }}
{%- else %}
{{ pieces::with_status(c, m, "ends_frame", "status")? }}
{%- endif %}
{%- endblock %}
