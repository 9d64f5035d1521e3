{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Shortens each 66-bit block of 64b/66b to {{ baser::TRANSCODED }} bits, which makes room for the parity. The two sync
// bits become one bit: the second sync bit XOR bit {{ baser::TRANSCODING_BIT }} of the data. {{ baser::BLOCKS }} such blocks make a
// message. They are packed into beats, and the message's last beat is padded with zeros.
//
//   s_axis --> transcode --> store --> shift --> m_axis
{%- endblock %}

{% block circuit %}
{%- let bits = d.shifter.count_bits %}
  localparam {{ v::range(bits) }} BEAT = {{ d.width }};
  localparam {{ v::range(bits) }} BLOCK = {{ baser::TRANSCODED }};
{{ pieces::shifter("oldest", d.shifter)? }}

  wire [64:0] transcoded = {in_data[64] ^ in_data[63-{{ baser::TRANSCODING_BIT }}], in_data[63:0]};
  wire unused_sync = in_data[65];

  wire take = in_valid && in_ready;
{% call parts::counter(d.block) %}take{% endcall %}

  reg {{ v::range(d.room) }} store_reg;  // The newest bits are lowest.
  reg {{ v::range(bits) }} fill_reg;  // How many stored bits have not left yet.
  reg ended_reg;  // The store holds the message's last block.

  assign out_valid = ended_reg || fill_reg >= BEAT;
  assign out_last = ended_reg && fill_reg <= BEAT;
  assign out_data = oldest({store_reg, {{ v::zero(d.width) }} }, fill_reg);
  wire {{ v::range(bits) }} staying = out_last ? {{ v::zero(bits) }} : out_valid ? fill_reg - BEAT : fill_reg;
  assign in_ready = run && (ended_reg ? out_last : staying < BEAT);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      fill_reg <= {{ v::zero(bits) }};
      ended_reg <= 1'b0;
    end else if (run) begin
      fill_reg <= take ? staying + BLOCK : staying;
      ended_reg <= take ? {{ d.block.last() }} : ended_reg && !out_last;
    end
  end

  always @(posedge clk) if (take) store_reg <= {{ v::shifted_in("store_reg", d.room, "transcoded", 65) }};
{%- endblock %}
