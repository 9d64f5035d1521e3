{#- The framer's state, and the wire `starts_anew`: a marker that was not expected starts a frame. #}
{%- if d.marker.is_for_packets() %}
  wire starts_anew = (searching_reg || (is_due && !in_place)) && seen_any;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {searching_reg, framing_reg, locked_reg} <= 3'b100;
    else if (take && (searching_reg || is_due)) {searching_reg, framing_reg, locked_reg} <= {!seen_any, seen_any, seen_any};
  end
{%- else %}
{%- let bits = d.miss_bits() %}
  reg {{ v::range(bits) }} misses_reg;  // Markers in a row that were bridged.
{%- if d.sees_slips() %}
  reg early_reg;  // A marker was seen shortly before the next is due.
  always @(posedge clk) if (take) early_reg <= !searching_reg && !is_due && !{{ d.step.flag("far") }} && (early_reg || seen_any);
  wire has_slipped = early_reg || seen_any;
{%- endif %}
  wire may_bridge = locked_reg && misses_reg != {{ v::dec(bits, d.marker.flywheel) }}{% if d.sees_slips() %} && !has_slipped{% endif %};
  wire gives_up = is_due && !in_place && !may_bridge;
  wire starts_anew = (searching_reg || gives_up) && seen_any;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {searching_reg, framing_reg, locked_reg} <= 3'b100;
    end else if (take) begin
      if (searching_reg || gives_up) begin
        searching_reg <= !seen_any{% if d.sees_slips() %} && (searching_reg || !early_reg){% endif %};
        {framing_reg, locked_reg} <= {seen_any, 1'b0};
      end else if (in_place) begin
        locked_reg <= 1'b1;
{%- if d.sees_slips() %}
      end else if (!framing_reg && {{ d.step.flag("far_end") }}) begin
        searching_reg <= 1'b1;
{%- endif %}
      end
    end
  end

  always @(posedge clk) if (take && is_due) misses_reg <= in_place ? {{ v::zero(bits) }} : misses_reg + 1'b1;
{%- endif %}
