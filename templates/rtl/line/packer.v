{% extends "rtl/stream/shell.v" %}
{% block about %}
// A frame's last beat holds only {{ v::times(d.last_units, d.shifter.unit) }} bits, and on the line the next frame must follow those bits
// with no gap. The end of a frame may therefore wait here until the next frame fills the beat.
// m_axis_tlast marks the beat in which a frame ends.
{%- endblock %}

{% block circuit %}
{%- let (w, bits) = (m.sides().input.width(), d.shifter.count_bits) %}
  localparam FILL_W = {{ bits }};
  // The sizes of a full beat and of a frame's last beat, in units of {{ d.shifter.unit }} bit{% if d.shifter.unit > 1 %}s{% endif %}.
  localparam [FILL_W:0] BEAT = {{ d.units }};
  localparam [FILL_W:0] LAST_BEAT = {{ d.last_units }};
{{ pieces::shifter("after_waiting", d.shifter)? }}

  reg {{ v::range(w) }} waiting_reg;  // Bits that do not fill a beat, with zeros after them.
  reg [FILL_W-1:0] fill_reg;  // The number of units in waiting_reg.
  reg ended_reg;  // waiting_reg holds the end of a frame.
  wire {{ v::range(w) }} fitting, rest;
  assign {fitting, rest} = after_waiting({in_data, {{ v::zero(w) }} }, fill_reg);
  wire [FILL_W:0] total = {1'b0, fill_reg} + LAST_BEAT;
  wire is_full = !in_last || total >= BEAT;

  reg valid_reg, last_reg;
  reg {{ v::range(w) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      waiting_reg <= {{ v::zero(w) }};
      fill_reg <= {FILL_W{1'b0} };
      {ended_reg, valid_reg} <= 2'b00;
    end else if (run) begin
      valid_reg <= in_valid && is_full;
      if (in_valid) begin
        waiting_reg <= is_full ? rest : waiting_reg | fitting;
        if (in_last) fill_reg <= total[FILL_W-1:0] - (is_full ? BEAT[FILL_W-1:0] : {FILL_W{1'b0} });
        ended_reg <= in_last && total != BEAT;
      end
    end
  end

  always @(posedge clk) if (run) begin
    last_reg <= ended_reg || (in_last && total == BEAT);
    data_reg <= waiting_reg | fitting;
  end

  assign in_ready = run;
  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_data = data_reg;
{%- endblock %}
