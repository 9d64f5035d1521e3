{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A codeword's status comes with its last beat, but the PCS must be warned from the first block on. So each codeword waits in a RAM. It then leaves in 80 clocks, as four words of 64 bits for each of its twenty groups. A group's first bit goes with its first word, in m_axis_tdata[0]. A marker is not output.
//
// In a flagged codeword, m_axis_tuser[4] marks the first word of every other group, and the last word of all.
//
//   s_axis --> store --> window of two beats --> shift by 16s --> shift by 1s --> m_axis
{%- endblock %}

{% block circuit %}
{%- let (address, width) = (d.store.address_bits(), d.store.width) %}
{{- parts::array(d.store, "store") }}
  reg {{ v::range(address) }} write_at_reg, read_at_reg;
  reg is_waiting_reg;  // A whole codeword is stored, and has not started to leave.
  reg [4:0] waiting_user_reg;
  wire take = in_valid && in_ready;
  assign in_ready = run{% if m.sides().rate == Rate::Elastic %} && !is_waiting_reg{% endif %};

  always @(posedge clk) if (take) store[write_at_reg] <= in_data;
  always @(posedge clk) if (take && in_last) waiting_user_reg <= in_user;

  // ---- Count the words ----

  reg is_reading_reg, is_last_reg, is_first_group_reg;
  reg [1:0] place_reg;  // The word's place in its group.
  reg [4:0] group_reg;
  reg [2:0] sixteens_reg;  // The word's last bit is bit 16 * sixteens_reg + group_reg[3:0] of its beat.
  reg fetches_reg;  // That beat has not been read yet.
  reg [3:0] status_reg;
  reg has_marker_reg;
  wire is_free = !is_reading_reg || is_last_reg;
  wire ends_group = &place_reg;
  // The next word ends 64 bits later, which is 16 bits earlier in its beat. Each group adds one more bit, and sixteen of those make up for one step back.
  wire stays = ends_group && &group_reg[3:0];
  wire wraps = !stays && sixteens_reg == 3'd0;

  always @(posedge clk) if (run) begin
    if (is_free) begin
      {place_reg, group_reg, sixteens_reg, is_last_reg, is_first_group_reg} <= {2'd0, 5'd0, 3'd4, 2'b01};
      {has_marker_reg, status_reg} <= waiting_user_reg;
    end else begin
      place_reg <= place_reg + 1'b1;
      if (ends_group) {group_reg, is_first_group_reg} <= {group_reg + 1'b1, 1'b0};
      if (!stays) sixteens_reg <= wraps ? 3'd4 : sixteens_reg - 1'b1;
      is_last_reg <= group_reg == 5'd19 && place_reg == 2'd2;
    end
  end
{% if d.parts > 1 %}
  // A word of the store has {{ d.parts }} beats.
  reg [1:0] part_reg, read_part_reg;
  wire ends_word = is_last_reg || part_reg == {{ v::dec(2, v::last(d.parts)) }};

  always @(posedge clk) if (run) begin
    part_reg <= is_free || fetches_reg && ends_word ? 2'd0 : part_reg + {1'b0, fetches_reg};
    read_part_reg <= part_reg;
  end
{%- else %}
  wire ends_word = 1'b1;
{%- endif %}

  reg [3:0] valid_reg;  // One bit for each stage after the count.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {write_at_reg, read_at_reg} <= {2{ {{ v::zero(address) }} } };
      {is_waiting_reg, is_reading_reg, fetches_reg, valid_reg} <= 7'd0;
    end else if (run) begin
      if (take) write_at_reg <= write_at_reg + 1'b1;
      if (fetches_reg && ends_word) read_at_reg <= read_at_reg + 1'b1;
      is_waiting_reg <= take && in_last || is_waiting_reg && !is_free;
      is_reading_reg <= !is_free || is_waiting_reg;
      fetches_reg <= is_free ? is_waiting_reg : !wraps;
      valid_reg <= {valid_reg[2:0], is_reading_reg && !(has_marker_reg && is_first_group_reg)};
    end
  end

  // ---- Read and shift ----

  wire starts_marked_group = place_reg == 2'd0 && (!group_reg[0] || has_marker_reg && group_reg == 5'd1);
  wire is_marked = status_reg[0] && (starts_marked_group || is_last_reg);
  reg {{ v::range(width) }} read_reg;
  reg [143:0] window_reg;  // The latest beat, above the 64 bits before it.
  reg [79:0] coarse_reg;
  reg [64:0] data_reg;
  reg fetched_reg;
  reg [6:0] shift_1_reg, shift_2_reg;
  reg [3:0] shift_3_reg;
  reg [5:0] note_1_reg, note_2_reg, note_3_reg, note_reg;  // Whether a word is the last, and its tuser.

  always @(posedge clk) if (run && fetches_reg) read_reg <= store[read_at_reg];
  always @(posedge clk) if (run && fetched_reg) window_reg <= {read_reg{% if d.parts > 1 %}[80*read_part_reg +: 80]{% endif %}, window_reg[143:80]};
{{ pieces::shifter("by_bits", &d.fine())? }}

  always @(posedge clk) if (run) begin
    {fetched_reg, shift_1_reg, shift_2_reg, shift_3_reg} <= {fetches_reg, sixteens_reg, group_reg[3:0], shift_1_reg, shift_2_reg[3:0]};
    {note_1_reg, note_2_reg, note_3_reg, note_reg} <= {is_last_reg, is_marked, is_last_reg ? status_reg : 4'd0, note_1_reg, note_2_reg, note_3_reg};
    coarse_reg <= shift_2_reg[6] ? window_reg[143:64] : window_reg[{2'd0, shift_2_reg[5:4], 4'd0} +: 80];
    data_reg <= by_bits(coarse_reg, shift_3_reg);
  end

  assign out_valid = valid_reg[3];
  assign out_data = data_reg;
  assign {out_last, out_user} = note_reg;
{%- endblock %}
