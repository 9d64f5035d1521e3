{%- import "rtl/hdl/parts.v" as parts -%}
{#- The framer's count of a frame's beats. `is_due` marks the beat in which the next marker must end,
    at `due_place`. `restarts` marks each beat in which a frame may start. #}
{%- let place_bits = d.shifter.count_bits %}
{%- if d.drift == Drift::None %}
  wire {{ v::range(place_bits) }} due_place = place_reg;
{%- else %}

  // A frame with its marker is not a whole number of beats. Each marker therefore ends {{ d.drift_bits }} bits
  // later in its beat than the marker before, until the place wraps round into the next beat.
  wire wraps = place_reg < {{ v::dec(place_bits, d.drift_bits) }};
  wire {{ v::range(place_bits) }} next_place = wraps ? place_reg + {{ v::dec(place_bits, d.wrap_bits()) }} : place_reg - {{ v::dec(place_bits, d.drift_bits) }};
  reg wraps_reg;
  reg {{ v::range(place_bits) }} due_place;
  always @(posedge clk) {wraps_reg, due_place} <= {wraps, next_place};
{%- endif %}
  wire is_due{% if d.drift == Drift::Waits %}, waits{% endif %};
  wire restarts = searching || is_due || (wants_exact && seen_any_exact);
{% call parts::counter(d.step, "restarts", false) %}take{% if d.drift == Drift::Waits %} && !waits{% endif %}{% endcall %}
{% match d.drift %}
{%- when Drift::None %}
  assign is_due = framing && {{ d.step.last() }};
  assign in_ready = moves;
{%- when Drift::Waits %}
  // A marker that has wrapped round comes a beat later.
  reg waited_reg;
  always @(posedge clk) if (take) waited_reg <= waits;
  assign waits = framing && {{ d.step.last() }} && wraps_reg && !waited_reg;
  assign is_due = framing && {{ d.step.last() }} && !waits;
  assign in_ready = moves;
{%- when Drift::Holds %}
  // Unless the place wraps round, the frame's last two output beats need the same input beat, so
  // the input is held for one clock.
  assign is_due = framing && {{ d.step.last() }};
  assign in_ready = moves && !(seen_valid && framing && {{ d.step.flag("tail") }} && !wraps_reg);
{%- endmatch %}
