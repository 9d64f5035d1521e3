{% extends "rtl/stream/shell.v" %}
{% block about %}
// The transmitter changes the level for each 1, and keeps it for each 0 (NRZ-M). So each output is the XOR
// of two levels in a row, which is the same whether or not the line is inverted.
{%- endblock %}

{% block circuit %}
  reg valid_reg, level_reg, bit_reg;
  assign in_ready = run;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, level_reg} <= 2'b00;
    end else if (run) begin
      valid_reg <= in_valid;
      if (in_valid) level_reg <= in_data;
    end
  end

  always @(posedge clk) if (run) bit_reg <= in_data ^ level_reg;

  assign out_valid = valid_reg;
  assign out_data = bit_reg;
{%- endblock %}
