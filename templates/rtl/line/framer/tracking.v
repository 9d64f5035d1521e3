{#- The next state of a framer whose frames follow each other with no gap. #}
{%- let bits = d.miss_bits() %}
  reg {{ v::range(bits) }} misses_reg;  // The markers in a row that were bridged.
  always @(posedge clk) if (take && is_due) misses_reg <= in_place ? {{ v::zero(bits) }} : misses_reg + 1'b1;
{%- if d.sees_slips() %}

  reg early_reg;  // A marker was seen shortly before the next is due.
  always @(posedge clk) if (take) early_reg <= !restarts && !{{ d.step.flag("far") }} && (early_reg || seen_any);
  wire has_slipped = early_reg || seen_any;
{%- endif %}

  reg can_miss_reg;  // Another missing marker may still be bridged.
  always @(posedge clk) can_miss_reg <= locked && misses_reg != {{ v::dec(bits, d.marker.flywheel) }};

  wire may_bridge = can_miss_reg && !is_outdone && !failing_reg{% if d.sees_slips() %} && !has_slipped{% endif %};
  wire bridges = is_due && !in_place && may_bridge;
  wire stays = follows || bridges;
  wire gives_up = is_due && !stays;

  // A marker that was not expected starts a frame.
  wire has_other = seen_any_exact ? !is_exact{% if d.is_crowded %} || seen_any_next{% endif %} : seen_any && !in_place && !is_outdone;
  wire starts_anew = (searching && seen_any) || (wants_exact && seen_any_exact) || (gives_up && has_other);

  always @* begin
    if (searching) state_next = seen_any ? FIRST_FRAME : SEARCH;
    else if (wants_exact) state_next = seen_any_exact ? FIRST_FRAME : {{ d.step.last() }} ? SEARCH : SEARCH_EXACT;
{%- if d.sees_slips() %}
    else if (!framing) state_next = {{ d.step.flag("far_end") }} ? SEARCH : WAIT;
{%- endif %}
    else if (follows) state_next = failing_reg ? FIRST_FRAME : LOCKED;
    else if (!gives_up) state_next = locked ? LOCKED : FIRST_FRAME;
    else if (has_other) state_next = FIRST_FRAME;
{%- if d.sees_slips() %}
    else if (early_reg && !in_place) state_next = WAIT;
{%- endif %}
    else state_next = (in_place ? has_rival : is_outdone) ? SEARCH_EXACT : SEARCH;
  end

  always @(posedge clk) if (take && restarts) trusted_reg <= stays ? is_trusted : seen_any_exact;

  assign starts_frame = starts_anew || stays;
  assign is_marked = !bridges;
  assign forgets = gives_up || (is_due && failing_reg);
