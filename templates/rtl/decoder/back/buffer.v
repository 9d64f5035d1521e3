{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The received symbols wait here while the decoder's other stages find the errors. The symbols then
// go out, unchanged and in order, to be corrected.
{%- endblock %}

{% block body %}
  localparam DATA_W = {{ m.width("in_data") }};
{%- match d %}
{%- when Buffer::Registers { beats, kept } %}
  localparam BEATS = {{ beats }};  // Beats in a word.
  localparam KEPT = {{ kept }};  // The first beats of a word, which are output again.

  reg [(BEATS-1)*DATA_W-1:0] gather_reg;
  reg [KEPT*DATA_W-1:0] replay_reg;
  wire [BEATS*DATA_W-1:0] gathered = {gather_reg, in_data};

  always @(posedge clk) if (run) begin
    if (in_valid) gather_reg <= gathered[(BEATS-1)*DATA_W-1:0];
    replay_reg <= in_last ? gathered[BEATS*DATA_W-1 -: KEPT*DATA_W] : replay_reg << DATA_W;
  end

  assign out_data = replay_reg[KEPT*DATA_W-1 -: DATA_W];
{%- when Buffer::Fifo(fifo) %}
{%- let memory = &fifo.memory %}
{%- let bits = memory.address_bits() %}

  // The FIFO is never completely full, so a read whose result is used never has the same address as
  // a write on that clock.
{%- if fifo.piece.is_none() %}
{{- parts::array(memory, "fifo") }}
{%- endif %}
  reg {{ v::range(bits) }} wr_ptr_reg, rd_ptr_reg;
  reg [DATA_W-1:0] data_reg;
  wire {{ v::range(bits) }} wr_ptr_next = {{ v::next_address(memory, "wr_ptr_reg") }};
  wire write = {% if !m.has("in_ready") %}run && {% endif %}in_valid;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      wr_ptr_reg <= {{ v::hex(bits, memory.first()) }};
      rd_ptr_reg <= {{ v::hex(bits, memory.first()) }};
    end else begin
      if (write) wr_ptr_reg <= wr_ptr_next;
      if (run && read) rd_ptr_reg <= {{ v::next_address(memory, "rd_ptr_reg") }};
    end
  end
{%- if let Some(piece) = fifo.piece %}

  // The FIFO is cut into pieces of one block RAM each. Every piece has an extra output register,
  // because a RAM read and the multiplexer between the pieces do not fit in one clock.
  localparam PIECES = {{ fifo.pieces() }};
  localparam LOW_W = {{ piece.address_bits() }};
  localparam HIGH_W = {{ fifo.piece_bits() }};
  wire [PIECES*DATA_W-1:0] pieces;
  reg [HIGH_W-1:0] read_piece_reg, held_piece_reg;

  genvar piece;
  generate
    for (piece = 0; piece < PIECES; piece = piece + 1) begin : g_piece
{%- filter indent(4, true) %}
  localparam [HIGH_W-1:0] PIECE = piece;
{{- parts::array(piece, "fifo") }}
  reg [DATA_W-1:0] read_reg, held_reg;

  always @(posedge clk) begin
    if (write && wr_ptr_reg[LOW_W +: HIGH_W] == PIECE) fifo[wr_ptr_reg[LOW_W-1:0]] <= in_data;
    if (run) read_reg <= fifo[rd_ptr_reg[LOW_W-1:0]];
    if (run) held_reg <= read_reg;
  end

  assign pieces[piece*DATA_W +: DATA_W] = held_reg;
{%- endfilter %}
    end
  endgenerate

  always @(posedge clk) if (run) begin
    {held_piece_reg, read_piece_reg} <= {read_piece_reg, rd_ptr_reg[LOW_W +: HIGH_W]};
    case (held_piece_reg)
{%- for index in 0..fifo.pieces() %}
      {% if loop.last %}default{% else %}{{ v::dec(fifo.piece_bits(), index) }}{% endif %}: data_reg <= pieces[{{ index }}*DATA_W +: DATA_W];
{%- endfor %}
    endcase
  end

  assign out_data = data_reg;
{%- else %}

  always @(posedge clk) begin
    if (write) fifo[wr_ptr_reg] <= in_data;
    if (run) data_reg <= fifo[rd_ptr_reg];
  end
{%- if fifo.read.clocks() > 0 %}

  // This chip's block RAM is too slow for any logic to follow it in the same clock.
{{- parts::delay(fifo.read) }}
{%- endif %}

  assign out_data = {{ fifo.read.to }};
{%- endif %}
{%- if let Some(limit) = fifo.limit %}
{%- let level = v::count_bits(memory.depth) %}

  // The writer reacts to in_ready one clock late, so in_ready falls while some entries are free.
  reg {{ v::range(level) }} level_reg;
  reg was_read_reg, room_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      level_reg <= {{ v::zero(level) }};
      {was_read_reg, room_reg} <= 2'b01;
    end else begin
      level_reg <= level_reg + { { {{ v::last(level) }}{was_read_reg && !write} }, was_read_reg != write};
      {was_read_reg, room_reg} <= {run && read, level_reg < {{ v::dec(level, limit) }} };
    end
  end

  assign in_ready = room_reg;
{%- else if m.has("in_ready") %}

  // room_reg is 1 if the FIFO has room for a beat. It is computed one clock ahead.
  reg room_reg;
  wire {{ v::range(bits) }} after_next = {{ v::next_address(memory, "wr_ptr_next") }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) room_reg <= 1'b1;
    else room_reg <= (run && read) || (room_reg && !(write && after_next == rd_ptr_reg));
  end

  assign in_ready = room_reg;
{%- endif %}
{%- endmatch %}
{%- endblock %}
