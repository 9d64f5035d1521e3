{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Four blocks make a group of 257 bits, which leaves as four words of 64 bits. The group's first bit goes with its first word, in m_axis_tdata[0].
//
//   four data blocks      1, the four payloads
//   any control block     0, a flag for each block that is data, the payloads without one nibble
//   any invalid header    0, the flags 1111, the payloads without one nibble
//
// The nibble that is left out is the second one of the first control block, or else of block 0. So the bits before it move up by four places, to make room for the flags.
//
// Once in {{ d.period }} codewords, the marker takes the place of a group, and s_axis_tready is low for four clocks.
{%- endblock %}

{% block circuit %}
{%- let (first_bit, words) = d.marker() %}
  // ---- Gather a group. The pipeline waits inside a group, so a group's blocks are always neighbours ----

  reg [1:0] place_reg;  // The place in its group of the next block.
  wire take = run && in_valid;  // A block, or a word of the marker.
  wire moves = run && (in_valid || place_reg == 2'd0);
  wire ends_group = &place_reg;
{% call parts::counter(d.group) %}take && ends_group{% endcall %}
  wire is_marker = {{ d.group.flag("first") }};
  assign in_ready = run && !is_marker;

  reg [63:0] payload_1_reg, payload_2_reg, payload_3_reg, payload_reg;  // payload_reg is the oldest.
  reg [2:0] are_data_reg, are_invalid_reg;  // For the other three, with the oldest lowest.
  reg [3:0] filled_reg;
  reg valid_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {place_reg, filled_reg, valid_reg} <= 7'd0;
    end else begin
      if (take) place_reg <= place_reg + 1'b1;
      if (moves) filled_reg <= {in_valid, filled_reg[3:1]};
      if (run) valid_reg <= moves && filled_reg[0];
    end
  end

  always @(posedge clk) if (moves) begin
    {payload_1_reg, payload_2_reg, payload_3_reg, payload_reg} <= {in_data[65:2], payload_1_reg, payload_2_reg, payload_3_reg};
    are_data_reg <= {in_data[1], are_data_reg[2:1]};
    are_invalid_reg <= {in_data[0] == in_data[1], are_invalid_reg[2:1]};
  end

  // ---- Decide the group's form, as its last block arrives ----

  wire [3:0] are_data = {in_data[1], are_data_reg};
  wire is_invalid = |are_invalid_reg || in_data[0] == in_data[1];
  reg [3:0] moved_reg;  // Bit 0: the first byte of payload_reg moves up. Bit 1: so does the rest of it.
  reg [3:0] nibble_reg;  // What comes before a payload that moves up.
  reg [1:0] word_reg;  // The place of payload_reg in its group.
  reg is_marker_reg;

  always @(posedge clk) if (moves) begin
    if (ends_group) begin
      moved_reg <= is_invalid ? 4'b0001 : &are_data ? 4'b0000 : {&are_data[2:0], &are_data[1:0], are_data[0], 1'b1};
      {nibble_reg, word_reg, is_marker_reg} <= {are_data | {4{is_invalid} }, 2'd0, is_marker};
    end else begin
      {moved_reg, nibble_reg, word_reg} <= {moved_reg >> 1, payload_reg[63:60], word_reg + 1'b1};
    end
  end

  // ---- The output ----

  wire [63:0] word = {moved_reg[1] ? payload_reg[59:4] : payload_reg[63:8], moved_reg[0] ? {payload_reg[3:0], nibble_reg} : payload_reg[7:0]};
  wire [64:0] plain = {word, !moved_reg[0]};
  // A group's first five bits are not from the scrambler, so five later bits are XORed onto them.
  wire [4:0] start = plain[4:0] ^ (word_reg == 2'd0 ? plain[12:8] : 5'd0);
  reg [63:0] marker;
  reg [64:0] data_reg;

  always @* begin
    case (word_reg)
{%- for word in words %}
      {% if loop.last %}default{% else %}2'd{{ loop.index0 }}{% endif %}: marker = {{ v::hex(64, word) }};
{%- endfor %}
    endcase
  end

  always @(posedge clk) if (run) data_reg <= is_marker_reg ? {marker, {{ v::bit(first_bit) }} } : {plain[64:5], start};

  assign out_valid = valid_reg;
  assign out_data = data_reg;
{%- endblock %}
