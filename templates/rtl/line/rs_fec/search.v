{% extends "rtl/stream/shell.v" %}
{% block about %}
// Passes the line on, and compares the marker's twelve fixed nibbles with the line at each of a beat's {{ d.width }} offsets. A hit is an offset at which at most three nibbles are wrong. The search is a pipeline that moves with the beats, so m_axis_tuser is about bits that were passed on a fixed number of beats earlier.
//
//   window --> count the wrong nibbles --> hits --> the lowest hit's offset
{%- endblock %}

{% block circuit %}
  localparam WIDTH = {{ d.width }};
  localparam EIGHTS = {{ d.eights() }};  // The groups of eight offsets.

  wire take = run && in_valid;
  reg {{ v::range(d.window) }} window_reg;  // The latest beat is on top.
  reg [3:0] filled_reg;  // One bit for each stage that has had a window since the reset.
  reg valid_reg, has_hit_reg;
  wire [8*EIGHTS-1:0] hits;
  wire [EIGHTS-1:0] eight_has_hit;
  wire [3*EIGHTS-1:0] eight_offsets;
  wire unused_window = window_reg[0];
  assign in_ready = run;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, has_hit_reg, filled_reg} <= 6'd0;
      window_reg <= {{ v::zero(d.window) }};
    end else begin
      if (run) valid_reg <= in_valid;
      if (take) window_reg <= {in_data, window_reg{{ v::above(d.window, d.width) }} };
      if (take) {has_hit_reg, filled_reg} <= {filled_reg[3] && |eight_has_hit, filled_reg[2:0], 1'b1};
    end
  end

  // ---- Count the wrong nibbles at each offset, in steps that each fit six-input LUTs ----

  function [1:0] sum_of;
    input [2:0] flags;
    sum_of = {flags[0] && flags[1] || flags[2] && (flags[0] || flags[1]), ^flags};
  endfunction

  // Whether more than three of six flags are set, and whether more than one is.
  function [1:0] excess_of;
    input [5:0] flags;
    reg [3:0] at_least;
    integer at;
    begin
      at_least = 4'b0000;
      for (at = 0; at < 6; at = at + 1) at_least = at_least | {at_least[2:0], 1'b1} & {4{flags[at]} };
      excess_of = {at_least[3], at_least[1]};
    end
  endfunction

  genvar offset, eight;
  generate
    for (offset = 0; offset < 8 * EIGHTS; offset = offset + 1) begin : g_offset
      if (offset < WIDTH) begin : g_used
        // The marker would start just after bit `offset` of the window.
        wire [11:0] wrong = { {% for (at, value) in d.nibbles().into_iter().rev() %}window_reg[offset+{{ v::ends(at) }} +: 4] != {{ v::hex(4, value) }}{% if !loop.last %}, {% endif %}{% endfor %} };
        reg [5:0] ones_reg;  // The count is the ones in ones_reg, plus twice those in twos_reg.
        reg [2:0] twos_reg;
        reg [1:0] excess_reg;
        reg [2:0] late_twos_reg;
        reg hit_reg;
        wire no_twos = late_twos_reg == 3'b000;
        wire one_two = late_twos_reg == 3'b001 || late_twos_reg == 3'b010 || late_twos_reg == 3'b100;

        always @(posedge clk) if (take) begin
          {twos_reg[0], ones_reg[0]} <= sum_of(wrong[2:0]);
          {twos_reg[1], ones_reg[1]} <= sum_of(wrong[5:3]);
          {twos_reg[2], ones_reg[2]} <= sum_of(wrong[8:6]);
          ones_reg[5:3] <= wrong[11:9];
          {excess_reg, late_twos_reg} <= {excess_of(ones_reg), twos_reg};
          hit_reg <= no_twos && !excess_reg[1] || one_two && !excess_reg[0];
        end

        assign hits[offset] = hit_reg;
      end else begin : g_unused
        assign hits[offset] = 1'b0;
      end
    end

    // ---- The offset of the lowest hit ----

    for (eight = 0; eight < EIGHTS; eight = eight + 1) begin : g_eight
      wire [7:0] own = hits[8*eight +: 8];
      reg any_reg;
      reg [2:0] lowest_reg;
      wire is_high = own[3:0] == 4'd0;
      wire [2:0] half = is_high ? own[6:4] : own[2:0];

      always @(posedge clk) if (take) {any_reg, lowest_reg} <= {|own, is_high, half[1:0] == 2'd0, !half[0] && (half[1] || !half[2])};
      assign {eight_has_hit[eight], eight_offsets[3*eight +: 3]} = {any_reg, lowest_reg};
    end
  endgenerate

  reg {{ v::range(d.offset_bits) }} lowest, offset_reg;
  integer at;

  always @* begin
    lowest = {{ v::zero(d.offset_bits) }};
    for (at = EIGHTS - 1; at >= 0; at = at - 1) if (eight_has_hit[at]) lowest = {at{{ v::below(d.offset_bits, 3) }}, eight_offsets[3*at +: 3]};
  end

  always @(posedge clk) if (take) offset_reg <= lowest;

  assign out_valid = valid_reg;
  assign out_data = window_reg{{ v::top(d.window, d.width) }};
  assign out_user = {offset_reg, has_hit_reg};
{%- endblock %}
