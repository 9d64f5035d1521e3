{#- Says what each lane of the beat holds, from the count of the lanes that are left. #}

  // ---- What each lane holds ----
{% if let Some(dropped) = d.dropped %}
{{- parts::by_mode(dropped, "mode_reg") }}
{%- endif %}
  // A bit for each lane, set if the lane was received, or if it is given to the output. The beat's
  // first lane is the top bit, and bit 0 is the first lane of the next beat.
  wire [LANES:0] received, given;
{%- let lanes = v::each("lane", "LANES + 1", v::ends(d.units)) %}

  genvar {{ lanes.variables() }};
  generate
    {{ lanes.begin("g_lane") }}
      localparam [COUNT_W-1:0] BEFORE = lane;
      assign received[LANES-lane] = left_reg > BEFORE;
      assign given[LANES-lane] = !no_message_reg && {% if d.dropped.is_some() %}left_reg > dropped + BEFORE{% else %}received[LANES-lane]{% endif %};
    {{ lanes.end() }}
  endgenerate

  assign {out_last, out_frame_last, out_no_message, out_short} = {last_reg, frame_last_reg, no_message_reg, short_reg};
  assign out_read = scanning_reg && received[LANES];
  assign out_units = given[LANES:1];
  assign out_keep = given[LANES] || no_message_reg;
  assign out_tail = !given[0];
{%- let symbols_of = v::spread("symbols_of", d.units, d.unit) %}
{{ symbols_of }}
{{- parts::by_mode(d.last_unit.coded, "mode_reg") }}
  wire [LANES-1:0] last_lane = received[LANES:1] & ~received[LANES-1:0];

  assign out_coded = {{ symbols_of.of("received[LANES:1]") }} & (~{{ symbols_of.of("last_lane") }} | {LANES{coded_bits} });
{%- if m.has("out_sent") %}
  assign out_sent = left_reg > {{ v::dec(bits, d.unsent) }};
{%- endif %}
{%- if m.has("out_added") %}
{{- parts::by_mode(d.last_unit.added, "mode_reg") }}
  assign out_added = {{ symbols_of.of("last_lane & {LANES{!no_message_reg} }") }} & {LANES{added_bit} };
{%- endif %}
{%- if m.has("out_filled") %}
{{- parts::by_mode(d.last_unit.filled, "mode_reg") }}
  assign out_filled = {{ symbols_of.of("last_lane & {LANES{!no_message_reg} }") }} & {LANES{filled_bits} };
{%- endif %}
{%- if m.has("out_absent") %}
{{- parts::by_mode(d.within, "mode_reg") }}
  assign out_absent = ~out_coded & (within_code | { {{ m.width("out_absent") }}{!last_reg} });
{%- endif %}
{%- if m.has("out_trap_any") %}
{{- parts::by_mode(d.trap_any_above, "mode_reg") }}
{{- parts::by_mode(d.trap_all_above, "mode_reg") }}
  assign {out_trap_any, out_trap_all} = {span_reg > trap_any_above, span_reg > trap_all_above};
{%- endif %}
{%- if let Some(choice) = d.mode_choice %}

  // Bit i is set if the block ends after i lanes of this beat.
  wire [LANES:0] ends_after = { {% for lane in 0..d.units %}last_lane[{{ lane }}], {% endfor %}1'b0};
{{- parts::by_mode(choice, "mode_reg") }}
  assign out_ends = {{ parts::ends_by_mode(choice, "ends_after", d.units) }};
{%- endif %}
