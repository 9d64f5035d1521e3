{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The line comes in pairs of values. An alignment says by how many quarter turns a QPSK demodulator
// has turned each pair, and at which value the code's period of {{ d.period }} values ends. At the right alignment,
// {{ d.inner.check.taps.weight() }} of the latest signs have a known XOR. At any other, that check holds only half of the time.
//
// Each alignment has a score. It rises when that alignment's check holds and the current alignment's
// check fails, and falls in the opposite case. An alignment whose score reaches {{ d.sensitivity.threshold }} becomes the current
// one. The line changed when that score last left zero, so the values wait in a delay line, and the new
// alignment is applied from that time on.
//
//   s_axis --+--> checks --> scores ---+
//            +--> delay of {{ d.store.depth }} pairs --+--> turn back --> m_axis
{%- endblock %}

{% block circuit %}
{%- let (bits, pair, place) = (d.inner.code.value_bits(), d.store.width, v::address_bits(d.period)) %}
{%- let (span, turn, address) = (d.span(), v::address_bits(d.turns), d.store.address_bits()) %}
  localparam PERIOD = {{ d.period }};
  localparam TURNS = {{ d.turns }};
  localparam SCORE_W = {{ v::count_bits(d.sensitivity.threshold) }};  // The top bit of a score says that it has reached the threshold.
  localparam AGE_W = {{ v::count_bits(d.sensitivity.delay) }};  // The top bit of an age says that it is as long as the delay line.
  localparam ENTRY_W = AGE_W + SCORE_W;
  localparam [AGE_W-1:0] MARGIN = {{ d.sensitivity.margin }};  // How many checks early a new alignment is applied.

  reg [3:0] valid_reg;  // One bit for each pipeline stage.
  reg {{ v::range(span) }} signs_reg;  // The newest sign is lowest.
  reg {{ v::range(pair) }} pair_1_reg, pair_2_reg;
  reg [2*TURNS-1:0] holds_reg;  // Bit 2 t + i: with t turns, the check that ends at value i of the pair holds.
  wire step = run && valid_reg[1];
  wire unused_signs = &{1'b0, signs_reg};
  assign in_ready = run;

  always @(posedge clk) if (run) begin
    {pair_1_reg, pair_2_reg} <= {in_data, pair_1_reg};
{%- for (mask, is_odd) in d.checks() %}
    holds_reg[{{ loop.index0 }}] <= {% if !is_odd %}~{% endif %}^(signs_reg & {{ v::hex(span, mask) }});
{%- endfor %}
  end

  // ---- The scores ----

  // `place` is where the first value of a pair lies in the period.
  function {{ v::range(place) }} next_place;
    input {{ v::range(place) }} place;
    case (place)
{%- for (from, to) in d.next_places() %}
      {% if loop.last %}default{% else %}{{ v::dec(place, from) }}{% endif %}: next_place = {{ v::dec(place, to) }};
{%- endfor %}
    endcase
  endfunction

  reg {{ v::range(turn) }} turns_reg, applied_turns_reg, winning_turns;
  reg {{ v::range(place) }} place_reg, applied_place_reg;
  reg current_holds_reg, has_winner, winning_lane;
  reg [AGE_W-1:0] age_reg, winning_age;
  wire [2*TURNS*ENTRY_W-1:0] due;  // The entries whose checks end in this pair, in the order of holds_reg.

  function [AGE_W-1:0] older;
    input [AGE_W-1:0] age;
    older = age + { {AGE_W-1{1'b0} }, !age[AGE_W-1]};
  endfunction

  // An entry is an age above a score. The age counts the checks since the score was zero.
  function [ENTRY_W-1:0] updated;
    input [ENTRY_W-1:0] entry;
    input holds, current_holds;
    reg is_zero, falls;
    begin
      is_zero = entry[SCORE_W-1:0] == {SCORE_W{1'b0} };
      falls = current_holds && !holds && !is_zero;
      updated[SCORE_W +: AGE_W] = is_zero ? MARGIN : older(entry[SCORE_W +: AGE_W]);
      updated[SCORE_W-1:0] = entry[SCORE_W-1:0] + { {SCORE_W-1{falls} }, falls || holds && !current_holds};
    end
  endfunction

  // The entries for each number of turns go round in a ring, by two places for each pair.
  genvar turns;
  generate
    for (turns = 0; turns < TURNS; turns = turns + 1) begin : g_turns
      localparam [PERIOD*ENTRY_W-1:0] EMPTY = {PERIOD{MARGIN, {SCORE_W{1'b0} } } };
      reg [PERIOD*ENTRY_W-1:0] ring_reg;
      wire [ENTRY_W-1:0] first = updated(ring_reg[0 +: ENTRY_W], holds_reg[2*turns], current_holds_reg);
      wire [ENTRY_W-1:0] second = updated(ring_reg[ENTRY_W +: ENTRY_W], holds_reg[2*turns+1], current_holds_reg);
      assign due[2*turns*ENTRY_W +: 2*ENTRY_W] = ring_reg[2*ENTRY_W-1:0];

      always @({{ c.edges }}) begin
{%- if c.resets_at_once %}
        if ({{ c.reset }}) ring_reg <= EMPTY;
        else if (step && has_winner) ring_reg <= EMPTY;
{%- else %}
        if ({{ c.reset }} || step && has_winner) ring_reg <= EMPTY;
{%- endif %}
        else if (step) ring_reg <= {second, first{% if d.period > 2 %}, ring_reg[PERIOD*ENTRY_W-1:2*ENTRY_W]{% endif %} };
      end
    end
  endgenerate

  integer at;

  always @* begin
    has_winner = due[(2*TURNS-1)*ENTRY_W+SCORE_W-1];
    {winning_turns, winning_lane} = { {{ v::ends(turn) }}{1'b1} };
    for (at = 2 * TURNS - 2; at >= 0; at = at - 1) begin
      if (due[at*ENTRY_W+SCORE_W-1]) {has_winner, winning_turns, winning_lane} = {1'b1, at[{{ turn }}:0]};
    end
    winning_age = due[SCORE_W +: AGE_W];
    for (at = 1; at < 2 * TURNS; at = at + 1) begin
      if ({winning_turns, winning_lane} == at[{{ turn }}:0]) winning_age = due[at*ENTRY_W+SCORE_W +: AGE_W];
    end
  end

  // The current alignment's check ends at the last value of its period.
  wire ends_first = place_reg == {{ v::dec(place, v::last(d.period)) }};
  wire ends_second = place_reg == {{ v::dec(place, v::last(v::last(d.period))) }};
  wire is_settled = age_reg[AGE_W-1];
  reg {{ v::range(address) }} address_reg;
  reg filled_reg;
  wire wraps = address_reg == {{ v::dec(address, v::last(d.store.depth)) }};
  wire {{ v::range(address) }} next_address = {% if !d.store.depth.is_power_of_two() %}wraps ? {{ v::zero(address) }} : {% endif %}address_reg + 1'b1;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, filled_reg, current_holds_reg} <= 6'b000001;
      signs_reg <= {{ v::zero(span) }};
      {turns_reg, applied_turns_reg} <= {2{ {{ v::zero(turn) }} } };
      {place_reg, applied_place_reg} <= {2{ {{ v::zero(place) }} } };
      age_reg <= {1'b1, {AGE_W-1{1'b0} } };
      address_reg <= {{ v::zero(address) }};
    end else begin
      if (run) valid_reg <= {valid_reg[2], valid_reg[1] && filled_reg, valid_reg[0], in_valid};
      if (run && in_valid) signs_reg <= {signs_reg{{ v::below(span, 2) }}, in_data[{{ v::last(pair) }}], in_data[{{ v::last(bits) }}]};
      if (step) begin
        {filled_reg, address_reg} <= {filled_reg || wraps, next_address};
        applied_turns_reg <= is_settled ? turns_reg : applied_turns_reg;
        applied_place_reg <= next_place(is_settled ? place_reg : applied_place_reg);
        place_reg <= has_winner ? {{ v::widened("!winning_lane", 1, place) }} : next_place(place_reg);
        if (has_winner) {turns_reg, age_reg, current_holds_reg} <= {winning_turns, winning_age, 1'b1};
        else if (ends_first || ends_second) {age_reg, current_holds_reg} <= {older(age_reg), holds_reg[{turns_reg, ends_second}]};
      end
    end
  end

{% include "rtl/convolutional/inner/release.v" %}
{%- endblock %}
