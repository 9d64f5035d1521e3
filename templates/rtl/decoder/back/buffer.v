{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The word waits here while its errors are found.
{%- endblock %}

{% block body %}
  localparam DATA_W = {{ m.width("in_data") }};
{%- match d %}
{%- when Buffer::Registers { beats, kept } %}
  localparam BEATS = {{ beats }};  // Beats in a word.
  localparam KEPT = {{ kept }};  // Those that are needed again.

  reg [(BEATS-1)*DATA_W-1:0] gather_reg;
  reg [KEPT*DATA_W-1:0] replay_reg;
  wire [BEATS*DATA_W-1:0] gathered = {gather_reg, in_data};

  always @(posedge clk) if (run) begin
    if (in_valid) gather_reg <= gathered[(BEATS-1)*DATA_W-1:0];
    replay_reg <= in_last ? gathered[BEATS*DATA_W-1 -: KEPT*DATA_W] : replay_reg << DATA_W;
  end

  assign out_data = replay_reg[KEPT*DATA_W-1 -: DATA_W];
{%- when Buffer::Fifo(memory) %}
{%- let bits = memory.address_bits() %}

  // It is never quite full, so a read that matters never meets a write of the same address.
{{- parts::array(memory, "fifo") }}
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

  always @(posedge clk) begin
    if (write) fifo[wr_ptr_reg] <= in_data;
    if (run) data_reg <= fifo[rd_ptr_reg];
  end

  assign out_data = data_reg;
{%- if m.has("in_ready") %}

  // Whether there will be room next clock, as far as this clock's write tells.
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
