{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// One block of RAM serves both sides: each new symbol takes the place of one that was just read.
// Symbol i of a block is at i times a stride, modulo the last address. Reading by columns is the
// same walk with a longer stride, which is the address of the second row's first symbol.
//
//   s_axis --> RAM --> m_axis
//    put ------^ ^------ get, which stays ahead
{%- endblock %}

{% block circuit %}
  localparam W = {{ self::stream(m).input.width() }};  // Bits in a symbol.
  localparam A = {{ d.address_bits }};  // Bits in an address.
  localparam [A:0] LAST = {{ v::dec(d.address_bits + 1, d.size - 1) }};

  function [A-1:0] onward;
    input [A-1:0] address, stride;
    reg [A:0] sum;
    begin
      sum = {1'b0, address} + {1'b0, stride};
      onward = sum > LAST ? sum[A-1:0] - LAST[A-1:0] : sum[A-1:0];
    end
  endfunction

  (* ram_style = "block", no_rw_check *) reg [W-1:0] store [0:{{ d.size - 1 }}];
  reg [A-1:0] stride_reg, next_stride_reg, put_at_reg, get_at_reg;

  // ---- Writing, a clock late, so that it never meets the read of the same address ----

  assign s_axis_tready = run;
{{ parts::counter(c, d.put, "run && s_axis_tvalid") }}

  wire filled = s_axis_tvalid && put_last;
  reg write_reg;
  reg [A-1:0] write_at_reg;
  reg [W-1:0] write_data_reg;
{{ parts::state(c, d.address_bits, "put_at_reg", 0, "run && s_axis_tvalid", "put_last ? {A{1'b0}} : onward(put_at_reg, stride_reg)") }}
{{ parts::state(c, d.address_bits, "stride_reg", 1, "run && filled", "next_stride_reg") }}

  always @(posedge clk) if (run) begin
    if (put_second_row) next_stride_reg <= put_at_reg;
    {write_at_reg, write_data_reg} <= {put_at_reg, in_data};
    if (write_reg) store[write_at_reg] <= write_data_reg;
  end

  // ---- Reading, with no pause, as soon as a block is complete ----

  reg reading_reg, valid_reg, last_reg;
  reg [W-1:0] data_reg;
{{ parts::counter(c, d.get, "run && reading_reg") }}
{{ parts::state(c, 3, "{write_reg, reading_reg, valid_reg}", 0, "run", "{s_axis_tvalid, filled || reading_reg && !get_last, reading_reg}") }}

  always @(posedge clk) if (run) begin
    get_at_reg <= reading_reg && !get_last ? onward(get_at_reg, stride_reg) : {A{1'b0} };
    data_reg <= store[get_at_reg];
    last_reg <= get_last;
  end

  assign {out_valid, out_last, out_data} = {valid_reg, last_reg, data_reg};
{%- endblock %}
