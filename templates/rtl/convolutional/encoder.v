{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Each message bit is shifted into a register that holds the latest {{ d.code.constraint_length() }} bits. Each coded bit is the XOR
// of the register's bits that its generator selects.
//
{%- for line in d.picture() %}
//   {{ line }}
{%- endfor %}
{%- if d.is_differential %}
//
// The register takes a level that each 1 of the message changes (NRZ-M), in place of the message.
{%- endif %}
{%- if m.has("s_axis_tlast") %}
//
// After a frame's last bit, {{ d.code.memory() }} zeros empty the register. s_axis_tready is low while they are sent.
{%- endif %}
{%- if d.code.is_punctured() %}
//
// The code is punctured: send only the bits of m_axis_tdata that m_axis_tkeep marks, lowest first.
{%- endif %}
{%- endblock %}

{% block circuit %}
{%- let (memory, n, is_framed) = (d.code.memory(), d.code.outputs(), m.has("s_axis_tlast")) %}
  reg {{ v::range(memory) }} state_reg;  // The earlier bits, with the newest on top.
{%- if is_framed %}

  // tail_reg has a 1 for each zero that must still follow the frame.
  reg {{ v::range(memory) }} tail_reg;
  wire in_tail = tail_reg[0];
  wire ends_frame = tail_reg[1:0] == 2'b01;
  wire has_bit = in_valid || in_tail;
  wire newest = in_data && !in_tail;
  assign in_ready = run && !in_tail;
{%- else %}
  wire has_bit = in_valid;
  wire newest = in_data{% if d.is_differential %} ^ state_reg[{{ v::last(memory) }}]{% endif %};
  assign in_ready = run;
{%- endif %}

  wire step = run && has_bit;
  wire [{{ memory }}:0] window = {newest, state_reg};
  reg valid_reg;
  reg {{ v::range(n) }} coded_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      valid_reg <= 1'b0;
      state_reg <= {{ v::zero(memory) }};
    end else begin
      if (run) valid_reg <= has_bit;
      if (step) state_reg <= window[{{ memory }}:1];
    end
  end

  always @(posedge clk) if (step) begin
{%- for (sum, generator) in d.sums().into_iter().zip(d.code.generators.iter()) %}
    coded_reg[{{ loop.index0 }}] <= {{ sum }};  // {{ "{:o}"|format(generator) }}
{%- endfor %}
  end

  assign out_valid = valid_reg;
  assign out_data = coded_reg;
{%- if is_framed %}

  reg last_reg;
  always @(posedge clk) if (step) last_reg <= ends_frame;
  assign out_last = last_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) tail_reg <= {{ v::zero(memory) }};
    else if (step) tail_reg <= in_last && !in_tail ? { {{ memory }}{1'b1} } : tail_reg >> 1;
  end
{%- endif %}
{%- if d.code.is_punctured() %}
{%- let restarts = is_framed %}
{% include "rtl/convolutional/pattern.v" %}

  reg {{ v::range(n) }} keep_reg;
  always @(posedge clk) if (step) keep_reg <= is_sent;
  assign out_keep = keep_reg;
{%- endif %}
{%- endblock %}
