{#- What the framer says of each frame. #}
  // ---- Whether the markers before and after the frame confirm its position ----

  wire is_turned = seen_due_inverted != inverted_reg;
{%- if d.forgives_turns %}

  // If the line's polarity changed within the marker's last bits, the whole frame is inverted. The
  // marker's last bit shows whether that happened.
  reg ended_right_reg;
  always @(posedge clk) if (take && {{ d.step.flag("first") }}) ended_right_reg <= aligned[{{ d.width }}] == {{ v::bit(d.marker.pattern.bit(0)) }};
  wire is_followed = in_place && (!is_turned || ended_right_reg);
{%- else %}
  wire is_followed = in_place && !is_turned;
{%- endif %}
{%- if d.sees_dead_line() %}

  // The last frame of a transmission has no marker after it. A line that becomes constant just
  // after the frame, and not before, is accepted in place of that marker.
  reg alive_reg;
  always @(posedge clk) if (take && {{ d.step.flag("tail") }}) alive_reg <= !seen_constant[place_reg];
  wire has_ended = alive_reg && seen_constant[due_place]{% if d.sees_slips() %} && !has_slipped{% endif %};
{%- endif %}
{% set after %}{% if d.sees_dead_line() %}is_followed || has_ended{% else %}is_followed{% endif %}{% endset %}
{%- if d.marker.is_lenient %}
  // The inner code's bursts of errors often spoil a marker, so one of a frame's two markers is enough.
  wire is_confirmed = marked_reg && ({{ after }} || bridges){% if d.marker.may_be_missing() %} || in_place && !is_turned{% endif %};
{%- else %}
  wire is_confirmed = marked_reg && {% if d.sees_dead_line() %}({{ after }}){% else %}{{ after }}{% endif %};
{%- endif %}
  reg marks_reg;  // A frame has just ended, so the marks_ outputs are valid.
  reg doubted_reg{% if d.forgives_turns %}, turned_reg{% endif %};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) marks_reg <= 1'b0;
    else marks_reg <= take && is_due;
  end

  always @(posedge clk) if (take) begin
    doubted_reg <= is_outdone || !is_confirmed;
{%- if d.forgives_turns %}
    turned_reg <= in_place && is_turned;
{%- endif %}
  end

  assign {marks_valid, marks_doubted{% if d.forgives_turns %}, marks_turned{% endif %} } = {marks_reg, doubted_reg{% if d.forgives_turns %}, turned_reg{% endif %} };
