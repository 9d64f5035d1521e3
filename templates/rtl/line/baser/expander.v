{% extends "rtl/stream/shell.v" %}
{% block about %}
// Restores the 66-bit blocks of 64b/66b from their {{ baser::TRANSCODED }}-bit form. A block leaves as soon as all of
// its bits have arrived. Its second sync bit is its first received bit XOR bit {{ baser::TRANSCODING_BIT }} of its data,
// and its first sync bit is the inverse of the second.
//
//   s_axis --> store --> shift --> restore --> m_axis
{%- endblock %}

{% block circuit %}
{%- let (bits, room, user) = (d.fill_bits(), d.shifter.inputs, m.sides().user) %}
  localparam {{ v::range(bits) }} BEAT = {{ d.width }};
  localparam {{ v::range(bits) }} BLOCK = {{ baser::TRANSCODED }};
{{ pieces::shifter("oldest", d.shifter)? }}

  reg {{ v::range(room) }} store_reg;  // The newest bits are lowest.
  reg {{ v::range(bits) }} fill_reg;  // How many stored bits belong to the next block.
  reg {{ v::range(d.shifter.count_bits) }} newer_reg;  // How many stored bits came after the latest whole block.
  wire {{ v::range(bits) }} total = fill_reg + BEAT;
  wire {{ v::range(bits) }} spare = total - BLOCK;
  wire is_whole = total >= BLOCK;
  reg whole_reg, ended_reg, valid_reg, last_reg;
  reg {{ v::range(user) }} status_reg, user_reg;
  reg [65:0] data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      fill_reg <= {{ v::zero(bits) }};
      {whole_reg, valid_reg} <= 2'b00;
    end else if (run) begin
      if (in_valid) fill_reg <= in_last ? {{ v::zero(bits) }} : is_whole ? spare : total;
      {whole_reg, valid_reg} <= {in_valid && is_whole, whole_reg};
    end
  end

  wire [64:0] block = oldest(store_reg, newer_reg);
  wire second_sync = block[64] ^ block[63-{{ baser::TRANSCODING_BIT }}];

  always @(posedge clk) if (run) begin
    if (in_valid) store_reg <= {{ v::shifted_in("store_reg", room, "in_data", d.width) }};
    {ended_reg, status_reg, newer_reg} <= {in_last, in_user, spare{{ v::range(d.shifter.count_bits) }} };
    {last_reg, user_reg, data_reg} <= {ended_reg, status_reg, !second_sync, second_sync, block[63:0]};
  end

  assign in_ready = run;
  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_user = user_reg;
  assign out_data = data_reg;
{%- endblock %}
