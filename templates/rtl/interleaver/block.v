{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// An interleaver writes each block of symbols into a matrix by rows, and reads it out by columns.
// The deinterleaver does the reverse, so a burst of errors between the two ends up spread over the
// rows. Each beat is one symbol, and m_axis_tlast marks the end of a block.
//
// The RAM holds only one block, because each new symbol replaces a symbol that was just read.
// Symbol i of a block is at address i times a stride, modulo the last address. Reading by columns
// is the same walk with a new stride, which is the address of the second row's first symbol.
//
//   s_axis --> RAM --> m_axis
//   wr_ptr ----^ ^---- rd_ptr, which stays ahead
{%- endblock %}

{% block circuit %}
{%- let bits = d.store.address_bits() %}
  localparam DATA_W = {{ d.store.width }};
  localparam ADDR_W = {{ bits }};
  localparam [ADDR_W:0] LAST = {{ v::dec(d.sum_bits(), v::last(d.store.depth)) }};

  function [ADDR_W-1:0] onward;
    input [ADDR_W-1:0] address, stride;
    reg [ADDR_W:0] sum;
    begin
      sum = {1'b0, address} + {1'b0, stride};
      onward = sum > LAST ? sum[ADDR_W-1:0] - LAST[ADDR_W-1:0] : sum[ADDR_W-1:0];
    end
  endfunction
{{ parts::array(d.store, "store") }}
  reg [ADDR_W-1:0] stride_reg, next_stride_reg, wr_ptr_reg, rd_ptr_reg;

  // ---- Writing is one clock late, so that it never meets a read of the same address ----

  assign in_ready = run;
{% call parts::counter(d.written) %}run && in_valid{% endcall %}

  wire filled = in_valid && {{ d.written.last() }};
  reg write_reg;
  reg [ADDR_W-1:0] write_address_reg;
  reg [DATA_W-1:0] write_data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      wr_ptr_reg <= {ADDR_W{1'b0} };
      stride_reg <= {{ v::dec(bits, 1) }};
    end else if (run && in_valid) begin
      wr_ptr_reg <= filled ? {ADDR_W{1'b0} } : onward(wr_ptr_reg, stride_reg);
      if (filled) stride_reg <= next_stride_reg;
    end
  end

  always @(posedge clk) if (run) begin
    if ({{ d.written.flag("second_row") }}) next_stride_reg <= wr_ptr_reg;
    {write_address_reg, write_data_reg} <= {wr_ptr_reg, in_data};
    if (write_reg) store[write_address_reg] <= write_data_reg;
  end

  // ---- Reading starts as soon as a block is complete, and does not wait for input ----

  reg reading_reg, valid_reg, last_reg;
  reg [DATA_W-1:0] data_reg;
{% call parts::counter(d.read) %}run && reading_reg{% endcall %}

  wire reads_on = reading_reg && !{{ d.read.last() }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {write_reg, reading_reg, valid_reg} <= 3'b000;
    else if (run) {write_reg, reading_reg, valid_reg} <= {in_valid, filled || reads_on, reading_reg};
  end

  always @(posedge clk) if (run) begin
    rd_ptr_reg <= reads_on ? onward(rd_ptr_reg, stride_reg) : {ADDR_W{1'b0} };
    data_reg <= store[rd_ptr_reg];
    last_reg <= {{ d.read.last() }};
  end

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_data = data_reg;
{%- endblock %}
