{#- What the framer says of each frame. #}
  // ---- What the markers say of the frame ----

  wire is_turned = seen_due_inverted != inverted_reg;
{%- if d.forgives_turns %}

  // A change of polarity within the marker's last bits would invert all of the frame.
  reg ended_right_reg;
  always @(posedge clk) if (take && {{ d.step.flag("first") }}) ended_right_reg <= aligned[{{ d.width }}] == {{ v::bit(d.marker.pattern.bit(0)) }};
  wire is_followed = in_place && (!is_turned || ended_right_reg);
{%- else %}
  wire is_followed = in_place && !is_turned;
{%- endif %}
{%- if d.sees_dead_line() %}

  // A line that goes dead just after a frame, and not before, ends a transmission.
  reg alive_reg;
  always @(posedge clk) if (take && {{ d.step.flag("tail") }}) alive_reg <= !seen_constant[place_reg];
  wire has_ended = alive_reg && seen_constant[due_place]{% if d.sees_slips() %} && !has_slipped{% endif %};
{%- endif %}

  reg marks_reg;  // A frame has just ended, and these are its marks.
  reg doubted_reg{% if d.forgives_turns %}, turned_reg{% endif %};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) marks_reg <= 1'b0;
    else marks_reg <= take && is_due;
  end

  always @(posedge clk) if (take) begin
    doubted_reg <= !marked_reg || is_outdone || !{% if d.sees_dead_line() %}(is_followed || has_ended){% else %}is_followed{% endif %};
{%- if d.forgives_turns %}
    turned_reg <= in_place && is_turned;
{%- endif %}
  end

  assign {marks_valid, marks_doubted{% if d.forgives_turns %}, marks_turned{% endif %} } = {marks_reg, doubted_reg{% if d.forgives_turns %}, turned_reg{% endif %} };
