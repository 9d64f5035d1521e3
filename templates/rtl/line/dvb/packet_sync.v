{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Finds DVB's packets in a raw bit stream, and outputs only whole packets. Each packet starts with
// a sync byte, but data often looks like one by chance. A RAM therefore records, for every bit
// position in a packet, whether a sync byte was seen there. A search ends when one position has had
// {{ dvb::SIGHTINGS }} sync bytes in a row, or at the first sync byte just after a reset.
//
// Once locked, the module keeps its position through up to {{ d.flywheel }} missing sync bytes in a row, unless
// it has seen a better position.
//
//   s_axis --> sightings --+--> track --> shift and invert --> m_axis
//                          +--> RAM --^
{%- endblock %}

{% block circuit %}
{%- let (bits, address_bits) = (d.miss_bits(), d.place.cycle.width) %}
  localparam [7:0] SYNC = {{ v::hex(8, dvb::SYNC) }};

  assign in_ready = run;

  // ---- Bit i of sightings_reg: a sync byte, plain or inverted, ends at bit i of the beat ----

  reg [14:0] line_reg, seen_line_reg;  // The line's latest bits, the newest lowest.
  reg [7:0] sightings_reg;
  reg line_valid_reg, seen_valid_reg;
  integer at;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      line_reg <= 15'h0;
      {line_valid_reg, seen_valid_reg} <= 2'b00;
    end else if (run) begin
      if (in_valid) line_reg <= {line_reg[6:0], in_data};
      {line_valid_reg, seen_valid_reg} <= {in_valid, line_valid_reg};
    end
  end

  always @(posedge clk) if (run) begin
    seen_line_reg <= line_reg;
    for (at = 0; at < 8; at = at + 1) sightings_reg[at] <= line_reg[at +: 8] == SYNC || line_reg[at +: 8] == ~SYNC;
  end

  // ---- The sightings in earlier packets, which are read from the RAM one beat ahead ----

  wire take = run && seen_valid_reg;
{% call parts::counter(d.place) %}take{% endcall %}
{{ parts::array(d.history, "history") }}
  reg {{ v::range(d.history.width) }} earlier_reg;
  reg {{ v::range(address_bits) }} previous_reg;
  reg {{ v::range(d.packets) }} known_reg;  // Which of those packets came after the reset.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      previous_reg <= {{ v::hex(address_bits, d.place.final_state) }};
      known_reg <= {{ v::zero(d.packets) }};
    end else if (take) begin
      previous_reg <= place_reg;
      if ({{ d.place.last() }}) known_reg <= {known_reg{{ v::below(d.packets, 1) }}, 1'b1};
    end
  end

  always @(posedge clk) if (take) begin
    history[previous_reg] <= {earlier_reg{{ v::below(d.history.width, 8) }}, sightings_reg};
    earlier_reg <= history[place_reg];
  end

  // ---- Search for a position, confirm it, and keep it through missing sync bytes ----

  localparam [2:0] FIRST_SEARCH = 3'b110;  // After a reset, one sync byte is enough to start.
  localparam [2:0] SEARCH = 3'b100;  // Only {{ dvb::SIGHTINGS }} sync bytes in a row start a packet.
  localparam [2:0] CONFIRM = 3'b000;  // No second sync byte has confirmed the first yet.
  localparam [2:0] LOCKED = 3'b001;

  reg [2:0] state_reg;
  wire searching, fresh;
  assign {searching, fresh, locked} = state_reg;

  reg [2:0] offset_reg;
  reg {{ v::range(bits) }} misses_reg;
{% call parts::counter(d.byte, "searching || byte_last_reg", false) %}take{% endcall %}

  wire [7:0] in_a_row = {% for packet in 0..d.packets %}earlier_reg{{ v::field(packet, 8) }} & {% endfor %}{8{known_reg[{{ v::last(d.packets) }}]} };
  wire [7:0] found = fresh ? sightings_reg : sightings_reg & in_a_row;
  wire starts = searching && |found;
  wire is_due = !searching && {{ d.byte.last() }};
  wire in_place = is_due && sightings_reg[offset_reg];
  reg rival_reg;  // Since the latest sync byte was due, {{ dvb::SIGHTINGS }} in a row were seen in another place.
  always @(posedge clk) if (take) rival_reg <= !searching && !is_due && (rival_reg || |found);
  wire gives_up = is_due && !in_place && (!locked || rival_reg || misses_reg == {{ v::dec(bits, d.flywheel) }});

  reg tracked_valid_reg, tracked_sync_reg, tracked_start_reg;
  reg [14:0] tracked_line_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      state_reg <= FIRST_SEARCH;
      tracked_valid_reg <= 1'b0;
    end else if (run) begin
      tracked_valid_reg <= seen_valid_reg && (searching ? starts : !gives_up);
      if (seen_valid_reg) begin
        if (starts) state_reg <= fresh ? CONFIRM : LOCKED;
        else if (in_place) state_reg <= LOCKED;
        else if (gives_up) state_reg <= SEARCH;
      end
    end
  end

  always @(posedge clk) if (take) begin : track
    integer place;
    if (searching) begin
      offset_reg <= 3'd0;
      for (place = 1; place < 8; place = place + 1) if (found[place]) offset_reg <= place[2:0];
    end
    if (searching || in_place) misses_reg <= {{ v::zero(bits) }};
    else if (is_due) misses_reg <= misses_reg + 1'b1;
    {tracked_start_reg, tracked_sync_reg, tracked_line_reg} <= {searching, in_place, seen_line_reg};
  end

  // ---- Shift and invert ----
{{ pieces::shifter("from_offset", d.shifter)? }}

  wire [7:0] aligned = from_offset(tracked_line_reg, offset_reg);
  wire looks_inverted = aligned[0] != SYNC[0];
  reg valid_reg, inverted_reg, looked_inverted_reg;
  reg [7:0] data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= tracked_valid_reg;
  end

  // The line itself may be inverted. Only the first packet of a group has an inverted sync byte, so
  // two equal sync bytes in a row show the line's polarity. Until then, the first packet after a
  // reset is assumed to start a group, and a packet that a later search finds is assumed not to.
  always @(posedge clk) if (run && tracked_valid_reg) begin
    data_reg <= aligned;
    if (tracked_start_reg || tracked_sync_reg) looked_inverted_reg <= looks_inverted;
    if (tracked_start_reg) inverted_reg <= looks_inverted == locked;
    else if (tracked_sync_reg && looks_inverted == looked_inverted_reg) inverted_reg <= looks_inverted;
  end

  assign out_valid = valid_reg;
  assign out_last = 1'b0;
  assign out_data = data_reg ^ {8{inverted_reg} };
{%- endblock %}
