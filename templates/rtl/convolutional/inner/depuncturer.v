{% extends "rtl/stream/shell.v" %}
{% block about %}
// Each input beat is a pair of values, and s_axis_tuser says where the first of them lies in the code's
// period. Whenever a value is the last one that is sent for a step of the encoder, that step is output,
// with a zero for each punctured bit. A pair that ends two steps takes two clocks.
{%- endblock %}

{% block circuit %}
{%- let (bits, most, place) = (d.bits, d.most(), m.width("s_axis_tuser")) %}
{%- let (window, latest) = (v::times(v::ends(most), bits), v::times(most, bits)) %}
  // Bit i of each constant is for a pair that starts at place i of the period.
  localparam {{ v::range(v::values(place)) }} FIRST_ENDS_STEP = {{ v::hex(v::values(place), d.endings(0)) }};
  localparam {{ v::range(v::values(place)) }} SECOND_ENDS_STEP = {{ v::hex(v::values(place), d.endings(1)) }};

  reg {{ v::range(window) }} window_reg;  // The latest values, with the newest lowest.
  reg {{ v::range(place) }} place_reg;
  reg first_due_reg, second_due_reg, valid_reg;
  wire take = in_valid && in_ready;
  assign in_ready = run && !(first_due_reg && second_due_reg);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {first_due_reg, second_due_reg, valid_reg} <= 3'b000;
      window_reg <= {{ v::zero(window) }};
    end else if (run) begin
      valid_reg <= first_due_reg || second_due_reg;
      first_due_reg <= take && FIRST_ENDS_STEP[in_user];
      second_due_reg <= take ? SECOND_ENDS_STEP[in_user] : first_due_reg && second_due_reg;
      if (take) window_reg <= {{ v::shifted_in("window_reg", window, "in_data", v::times(2, bits)) }};
    end
  end

  always @(posedge clk) if (take) place_reg <= in_user;

  // The values up to the one that ends the step.
  wire {{ v::range(latest) }} latest = first_due_reg ? window_reg{{ v::top(window, latest) }} : window_reg{{ v::range(latest) }};
  reg {{ v::range(m.sides().output.width()) }} step_reg;

  always @(posedge clk) if (run) begin
    case ({place_reg, first_due_reg})
{%- for (cases, values) in d.steps() %}
      {% if loop.last %}default{% else %}{% for case in cases %}{{ v::dec(v::ends(place), case) }}{% if !loop.last %}, {% endif %}{% endfor %}{% endif %}: step_reg <= { {{ values }} };
{%- endfor %}
    endcase
  end

  assign out_valid = valid_reg;
  assign out_data = step_reg;
{%- endblock %}
