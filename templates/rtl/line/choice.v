{#- The correlator's last stage, which chooses among the markers that end in a beat. #}
{%- let (w, place_bits, each_place) = (d.width, d.place_bits(), v::each("at", "DATA_W", d.width)) %}
  // ---- The marker that is due, and the first marker in the beat ----{% if d.is_crowded %}

  // An exact marker is preferred to a marker with wrong bits.{% endif %}

  // Returns the highest set bit of `places`, which is the earliest on the line, and whether the
  // marker there is inverted.
  function [{{ place_bits }}:0] highest;
    input [DATA_W-1:0] places, inverted;
    integer {{ each_place.variables() }};
    begin
      highest = { {{ v::zero(place_bits) }}, 1'b0};
      {{ each_place }} if (places[at]) highest = {at{{ v::range(place_bits) }}, inverted[at]};
    end
  endfunction

  wire [DATA_W-1:0] due = {{ v::hex(w, 1) }} << in_due_place;
  wire [{{ place_bits }}:0] first_marker = {% if d.is_crowded %}|exact ? highest(exact, inverted_reg) : {% endif %}highest(found_reg, inverted_reg);
  reg {{ v::range(place_bits) }} first_reg;
  reg due_found_reg, due_inverted_reg, any_reg, any_exact_reg, first_inverted_reg;

  always @(posedge clk) if (run) begin
    {due_found_reg, due_inverted_reg} <= {|(found_reg & due), |(inverted_reg & due)};
    {any_reg, any_exact_reg} <= {|found_reg, |exact};
    {first_reg, first_inverted_reg} <= first_marker;
  end

  assign {out_due_found, out_due_inverted} = {due_found_reg, due_inverted_reg};
  assign {out_any, out_any_exact} = {any_reg, any_exact_reg};
  assign {out_first, out_first_inverted} = {first_reg, first_inverted_reg};
{%- if d.is_crowded %}

  // ---- The exact markers at the place that is due, and beside it ----

  wire [DATA_W-1:0] later = exact & ~({DATA_W{1'b1} } << in_due_place);
  wire [{{ place_bits }}:0] next_marker = highest(later, inverted_reg);
  reg {{ v::range(place_bits) }} next_reg;
  reg due_exact_reg, other_exact_reg, any_next_reg, next_inverted_reg;

  always @(posedge clk) if (run) begin
    {due_exact_reg, other_exact_reg} <= {|(exact & due), |(exact & ~due)};
    {any_next_reg, next_reg, next_inverted_reg} <= {|later, next_marker};
  end

  assign {out_due_exact, out_other_exact} = {due_exact_reg, other_exact_reg};
  assign {out_any_next, out_next, out_next_inverted} = {any_next_reg, next_reg, next_inverted_reg};
{%- endif %}
