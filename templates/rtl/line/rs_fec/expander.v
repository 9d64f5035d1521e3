{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Undoes the transcoding. Each input is one of a group's four words, and becomes one block.
//
// A group with a control block lacks the second nibble of the first such block. Both nibbles belong to the block's type, and the first says which type that is. But the block is scrambled, by x^58 + x^39 + 1. So the first nibble is descrambled with bits of the block before, and the second is scrambled with others.
//
// A block gets the illegal header 11 if s_axis_tuser[4] marks it, or if it has no legal type. A group that had an invalid header gives the headers 00, 11, 00 and 11.
{%- endblock %}

{% block circuit %}
  wire take = run && in_valid;
  assign in_ready = run;

  // ---- Hold a word until the next word of its group arrives, and read the group's form ----

  reg [1:0] place_reg;  // The place of the next word in its group.
  reg is_held_reg, valid_reg;
  wire is_first = place_reg == 2'd0;
  wire gives = run && is_held_reg && (in_valid || is_first);

  wire [4:0] start = in_data[4:0] ^ in_data[12:8];
  wire [3:0] are_data = start[4:1] | {4{start[0]} };
  wire is_invalid = start == 5'b11110;
  reg [63:4] word_reg;
  reg [3:0] nibble_reg;  // The word's lowest bits.
  reg [3:0] are_data_reg;  // For this word and the later ones.
  reg [3:0] moved_reg;  // Bit 0: the first byte of this block was moved up. Bit 1: so was the rest of it.
  reg is_invalid_reg, held_last_reg;
  reg [4:0] held_user_reg;

  always @(posedge clk) if (take) begin
    {word_reg, held_last_reg, held_user_reg} <= {in_data[64:5], in_last, in_user};
    nibble_reg <= is_first ? start[4:1] : in_data[4:1];
    if (is_first) begin
      moved_reg <= is_invalid ? 4'b0001 : start[0] ? 4'b0000 : {&start[3:1], &start[2:1], start[1], 1'b1};
      {are_data_reg, is_invalid_reg} <= {are_data, is_invalid};
    end else begin
      {moved_reg, are_data_reg} <= {moved_reg >> 1, are_data_reg >> 1};
    end
  end

  // ---- Make the block ----

  // The second nibble of each legal type, for its first nibble.
{{- parts::element_table("second_nibble", 4, d.high_nibbles()) }}

  reg [63:0] payload_reg;  // Until it is replaced, this is the block before.
  reg [1:0] header_reg;
  reg [3:0] user_reg;
  reg last_reg;
  wire is_cut = moved_reg[1:0] == 2'b01;
  wire [3:0] first_nibble = word_reg[7:4] ^ payload_reg[28:25] ^ payload_reg[9:6];
  wire [3:0] restored = is_invalid_reg ? 4'd0 : second_nibble(first_nibble) ^ payload_reg[32:29] ^ payload_reg[13:10];
  wire [63:0] payload = {moved_reg[1] ? {in_data[4:1], word_reg[63:12]} : word_reg[63:8], is_cut ? restored : moved_reg[1] ? word_reg[11:8] : word_reg[7:4], moved_reg[0] ? word_reg[7:4] : nibble_reg};
  wire [1:0] header = is_invalid_reg ? {2{!place_reg[0]} } : {are_data_reg[0] || is_cut && first_nibble == 4'd0, !are_data_reg[0]};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {place_reg, is_held_reg, valid_reg} <= 4'd0;
      payload_reg <= 64'd0;
    end else begin
      if (take) place_reg <= place_reg + 1'b1;
      if (run) {is_held_reg, valid_reg} <= {in_valid || is_held_reg && !is_first, gives};
      if (gives) payload_reg <= payload;
    end
  end

  always @(posedge clk) if (run) {header_reg, user_reg, last_reg} <= {header | {2{held_user_reg[4]} }, held_user_reg[3:0], held_last_reg && gives};

  assign out_valid = valid_reg;
  assign out_data = {payload_reg, header_reg};
  assign out_user = user_reg;
  assign out_last = last_reg;
{%- endblock %}
