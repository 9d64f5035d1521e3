{% extends "rtl/stream/shell.v" %}
{% block about %}
// The decoder is not ready for one clock after each frame, but the line cannot wait. The beat that
// arrives on that clock waits in held_reg. So does each later beat, until the next marker leaves a
// gap in the stream.
//
//   s_axis --+----------------+--> register --> m_axis
//            +--> held_reg ---+
{%- endblock %}

{% block circuit %}
{%- let w = m.sides().input.width() %}
  reg full_reg, valid_reg;
  reg {{ v::range(w) }} held_reg, data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {full_reg, valid_reg} <= 2'b00;
    end else begin
      full_reg <= run ? full_reg && in_valid : full_reg || in_valid;
      if (run) valid_reg <= full_reg || in_valid;
    end
  end

  always @(posedge clk) begin
    if (in_ready) held_reg <= in_data;
    if (run) data_reg <= full_reg ? held_reg : in_data;
  end

  assign in_ready = run || !full_reg;
  assign out_valid = valid_reg;
  assign out_last = 1'b0;
  assign out_data = data_reg;
{%- endblock %}
