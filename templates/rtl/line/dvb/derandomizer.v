{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Removes DVB's scrambling, and sets the transport error bit of each bad packet. That bit is in the
// packet's second byte, but the decoder's status comes with the last byte, so the packet waits in a
// RAM.
//
// The sequence restarts with each group of eight packets, and an inverted sync byte marks the start
// of a group. A packet is bad if it was uncorrectable, if the deinterleaver was not yet full, or if
// its place in the group is unknown. The place is forgotten after {{ dvb::FAILURES }} failed packets in a row.
//
//   s_axis --> RAM --> XOR with the sequence --> m_axis
{%- endblock %}

{% block circuit %}
{%- let bits = m.sides().user %}
  localparam [7:0] SYNC = {{ v::hex(8, dvb::SYNC) }};
  localparam [7:0] ERROR_BIT = {{ v::hex(8, dvb::ERROR_BIT) }};

  assign in_ready = run;

  // ---- A byte is written a clock late, so the next packet never catches up with the reading ----

  reg writing_reg, reading_reg;
  reg [7:0] newest_reg, byte_reg;
  reg {{ v::range(bits) }} decoded_reg;
{% call parts::counter(d.written) %}run && writing_reg{% endcall %}
{% call parts::counter(d.read) %}run && reading_reg{% endcall %}
{{ parts::array(d.store, "store") }}
  reg byte_valid_reg, is_sync_reg, is_last_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {writing_reg, reading_reg, byte_valid_reg, is_sync_reg} <= 4'b0000;
    end else if (run) begin
      writing_reg <= in_valid;
      reading_reg <= (in_valid && in_last) || (reading_reg && !{{ d.read.last() }});
      {byte_valid_reg, is_sync_reg} <= {reading_reg, reading_reg && {{ d.read.flag("sync") }} };
    end
  end

  always @(posedge clk) if (run) begin
    newest_reg <= in_data;
    if (writing_reg) store[written_reg] <= newest_reg;
    byte_reg <= store[read_reg];
    is_last_reg <= {{ d.read.last() }};
    if (in_valid && in_last) decoded_reg <= in_user;
  end

  // ---- The packet's place in its group, and whether the packet is bad ----

  wire starts_packet = run && is_sync_reg;
{% call parts::counter(d.filling) %}starts_packet && !{{ d.filling.last() }}{% endcall %}

  reg [2:0] place_reg;
  reg knows_place_reg;
  reg {{ v::range(v::last(dvb::FAILURES)) }} failures_reg;  // A bit for each recent packet, set if it failed.
  reg {{ v::range(bits) }} status_reg;
  wire has_failed = decoded_reg[0] || !{{ d.filling.last() }};
  wire is_inverted = !has_failed && byte_reg == ~SYNC;
  wire starts_group = is_sync_reg && (is_inverted || place_reg == 3'd0);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {place_reg, knows_place_reg} <= 4'h0;
    end else if (starts_packet) begin
      place_reg <= is_inverted ? 3'd1 : place_reg + 1'b1;
      knows_place_reg <= is_inverted || (knows_place_reg && (has_failed ? !(&failures_reg) : byte_reg == SYNC && place_reg != 3'd0));
    end
  end

  always @(posedge clk) if (starts_packet) begin
    failures_reg <= {failures_reg{{ v::below(v::last(dvb::FAILURES), 1) }}, has_failed};
    status_reg <= decoded_reg;
  end

  wire is_bad = failures_reg[0] || !knows_place_reg;

  // ---- The output ----

  wire step = run && byte_valid_reg;
{{- pieces::generator(c, d.generator, "step", "starts_group")? }}

  reg valid_reg, last_reg, is_second_reg;
  reg {{ v::range(bits) }} user_reg;
  reg [7:0] data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= byte_valid_reg;
  end

  always @(posedge clk) if (run) begin
    {last_reg, is_second_reg} <= {is_last_reg, is_sync_reg};
    user_reg <= is_last_reg ? status_reg | {{ v::widened("is_bad", 1, bits) }} : {{ v::zero(bits) }};
    data_reg <= is_sync_reg ? SYNC : (byte_reg ^ sequence_bits) | (is_second_reg && is_bad ? ERROR_BIT : 8'h00);
  end

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_user = user_reg;
  assign out_data = data_reg;
{%- endblock %}
