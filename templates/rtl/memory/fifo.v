{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/memory/mask.v" as masks -%}
{% block about %}
// A FIFO that stores each beat with parity, and corrects errors in the beat as it leaves. It passes
// one beat per clock. Its RAM holds {{ d.words }} beats, and its registers hold a few more.
//
// On every output beat, m_axis_tuser[1] is 1 if errors were corrected, and m_axis_tuser[0] is 1 if
// there were too many errors to correct. tlast and tkeep are stored in the same protected word as
// the data, so they may also be wrong in an uncorrectable beat.
//
//   s_axis --> encoder --> queue --> register --> decoder --> m_axis
{%- endblock %}

{% block circuit %}
{%- let spare = d.codec.message_bits > d.beat_bits %}
  localparam MESSAGE_W = {{ d.codec.message_bits }};
  localparam WORD_W = {{ d.codec.word_bits }};

  wire [MESSAGE_W-1:0] message = {% call parts::widened(d.beat_bits, d.codec.message_bits) %}{in_last, in_keep, in_data}{% endcall %};
  wire [WORD_W-1:0] encoded, oldest;
  wire encoded_valid, has_room, oldest_valid, decodes;
{%- if d.codec.encoder_clocks > 0 %}
  wire unused_encoder_last;

  {{ c.name }}_encoder u_encoder (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tdata(message), .s_axis_tvalid(in_valid), .s_axis_tready(in_ready),
    .m_axis_tdata(encoded), .m_axis_tlast(unused_encoder_last), .m_axis_tvalid(encoded_valid), .m_axis_tready(has_room)
  );
{%- else %}

  {{ c.name }}_encode_word u_encoder (.message(message), .codeword(encoded));

  assign encoded_valid = in_valid;
  assign in_ready = has_room;
{%- endif %}
{% if let Some(flip) = d.flip %}
{{- parts::delay(flip, "in_ready") }}
{%- endif %}
  wire [WORD_W-1:0] stored = encoded{{ masks::mask(d.codec, false, "") }}{% if let Some(flip) = d.flip %} ^ {{ flip.to }}{% endif %};

  {{ c.name }}_fifo_queue u_queue (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .in_valid(encoded_valid), .in_ready(has_room), .in_beat(stored),
    .out_valid(oldest_valid), .out_ready(decodes), .out_beat(oldest)
  );

  // A block RAM's output is slow, so the decoder starts from a register of its own.
  reg fetched_valid_reg;
  reg [WORD_W-1:0] fetched_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) fetched_valid_reg <= 1'b0;
    else if (decodes) fetched_valid_reg <= oldest_valid;
  end

  always @(posedge clk) if (decodes) fetched_reg <= oldest{{ masks::mask(d.codec, false, "") }};

  wire [MESSAGE_W-1:0] decoded;
{%- if spare %}
  wire unused_spare = &{1'b0, decoded{{ v::above(d.codec.message_bits, d.beat_bits) }} };
{%- endif %}
  wire {{ v::range(d.codec.status_bits) }} status;
  wire unused_decoder_last;

  {{ c.name }}_decoder u_decoder (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tdata(fetched_reg), .s_axis_tvalid(fetched_valid_reg), .s_axis_tready(decodes),
    .m_axis_tdata(decoded), .m_axis_tuser(status), .m_axis_tlast(unused_decoder_last), .m_axis_tvalid(out_valid), .m_axis_tready(run)
  );

  assign out_user = {|status && !status[0], status[0]};
  assign {out_last, out_keep, out_data} = decoded{{ v::range(d.beat_bits) }};
{%- endblock %}
