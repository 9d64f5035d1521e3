{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.marker.is_for_packets() %}
// Each marker that is found between frames starts one. locked is high until that has ended.
{%- else %}
// The first marker that is found starts a frame, and a second just after that frame gives lock. Up
// to {{ d.marker.flywheel }} missing markers in a row are then bridged. A frame's last beat waits for the marker after
// it, and leaves together with what the markers on its two sides say of it.
{%- endif %}
{%- if d.sees_slips() %}
//
// If a missing marker was seen a little early, the line has slipped. Nothing is bridged then, and
// the search waits until the next marker is as near.
{%- endif %}
//
//   s_axis --> correlator --> track --> shift and invert --> m_axis
{%- endblock %}

{% block circuit %}
{%- let (w, place_bits, bridges) = (d.width, d.shifter.count_bits, !d.marker.is_for_packets()) %}
  // A place is the bit of a beat at which a marker ends.
  wire seen_valid, seen_any, seen_first_inverted;
  wire {{ v::range(w) }} seen_data, seen_found, seen_inverted{% if d.sees_dead_line() %}, seen_constant{% endif %};
  wire {{ v::range(place_bits) }} seen_first;

  {{ c.name }}_framer_correlator u_correlator (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(in_ready), .in_valid(in_valid), .in_data(in_data),
    .out_valid(seen_valid), .out_data(seen_data), .out_found(seen_found), .out_inverted(seen_inverted),
    {% if d.sees_dead_line() %}.out_constant(seen_constant), {% endif %}.out_any(seen_any), .out_first(seen_first), .out_first_inverted(seen_first_inverted)
  );

  // ---- When the next marker is due, and at which place ----

  reg searching_reg;
  reg {{ v::range(place_bits) }} place_reg;  // That of the latest marker.
{%- if bridges %}
  reg marks_reg;  // A frame's marks are offered.
  wire moves = run && (!marks_reg || marks_ready);
{%- else %}
  wire moves = run;
{%- endif %}
  wire take = moves && seen_valid;
{%- if d.drift == Drift::None %}
  wire {{ v::range(place_bits) }} due_place = place_reg;
{%- else %}

  // Each marker ends {{ d.drift_bits }} bits further on in its beat than the one before, until it wraps round.
  reg wraps_reg;
  reg {{ v::range(place_bits) }} due_place_reg;
  wire wraps = place_reg < {{ v::dec(place_bits, d.drift_bits) }};
  always @(posedge clk) {wraps_reg, due_place_reg} <= {wraps, wraps ? place_reg + {{ v::dec(place_bits, d.wrap_bits()) }} : place_reg - {{ v::dec(place_bits, d.drift_bits) }} };
  wire {{ v::range(place_bits) }} due_place = due_place_reg;
{%- endif %}
  wire is_due{% if d.drift == Drift::Waits %}, waits{% endif %};
{% call parts::counter(d.step, "searching_reg || is_due", false) %}take{% if d.drift == Drift::Waits %} && !waits{% endif %}{% endcall %}
{% match d.drift %}
{%- when Drift::None %}
  assign is_due = !searching_reg && {{ d.step.last() }};
  assign in_ready = moves;
{%- when Drift::Waits %}
  // A marker that has wrapped round comes a beat later.
  reg waited_reg;
  always @(posedge clk) if (take) waited_reg <= waits;
  assign waits = !searching_reg && {{ d.step.last() }} && wraps_reg && !waited_reg;
  assign is_due = !searching_reg && {{ d.step.last() }} && !waits;
  assign in_ready = moves;
{%- when Drift::Holds %}
  // Unless the marker wraps round, it shares a beat of the line with the frame's last two beats, so
  // that beat is used twice.
  assign is_due = !searching_reg && {{ d.step.last() }};
  assign in_ready = moves && !(seen_valid && !searching_reg && {{ d.step.flag("tail") }} && !wraps_reg);
{%- endmatch %}

  // ---- Search, confirm and bridge ----

  reg framing_reg;  // A frame follows the latest marker, or its place.
  reg locked_reg, inverted_reg;
  wire in_place = is_due && seen_found[due_place];
{{- pieces::tracking(c, d)? }}

  always @(posedge clk) if (take) begin
    if (searching_reg || is_due) place_reg <= starts_anew ? seen_first : due_place;
    if (in_place) inverted_reg <= seen_inverted[due_place];
    else if (starts_anew) inverted_reg <= seen_first_inverted;
  end

  assign locked = locked_reg;

  // ---- The frame's beats ----
{{ pieces::shifter("from_place", d.shifter)? }}

  reg {{ v::range(w) }} previous_reg, data_reg;
  wire {{ v::range(d.shifter.outputs) }} aligned = from_place({previous_reg, seen_data}, place_reg) ^ { {{ d.shifter.outputs }}{inverted_reg} };
  wire in_frame = framing_reg && {{ d.step.flag("frame") }}{% if d.drift == Drift::Waits %} && !waited_reg{% endif %};
  reg valid_reg, last_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= take && {% if bridges %}(is_due || (in_frame && !{{ d.step.flag("frame_end") }})){% else %}in_frame{% endif %};
  end

  always @(posedge clk) if (take) begin
    previous_reg <= seen_data;
    if (in_frame) data_reg <= aligned{% if d.forgives_turns %}{{ v::range(w) }}{% endif %};
    last_reg <= {% if bridges %}is_due{% else %}{{ d.step.flag("frame_end") }}{% endif %};
  end

  assign {out_valid, out_last, out_data} = {valid_reg, last_reg, data_reg};
{%- if bridges %}
{{ pieces::marks(c, d)? }}
{%- endif %}
{%- endblock %}
