{% extends "rtl/hdl/module.v" %}
{% block about %}
// Encodes the decoded bits again. Wherever the result differs from the sign that was received, the
// channel has made an error, as long as the decoder was right. Values of zero and punctured bits are
// not counted.
//
// Both counts stop when `bits` reaches its largest value, so that their ratio stays right.
{%- endblock %}

{% block body %}
{%- let (memory, n, w) = (d.code.memory(), d.code.outputs(), m.width("bits")) %}
{%- let (heard, count) = (v::times(2, n), v::count_bits(n)) %}
{%- let waiting = v::times(memory, heard) %}
  wire step = run && in_valid;

  // A bit is decided when it leaves the encoder's register, {{ memory }} steps after its own step. So what was
  // heard in each step waits for that long.
  reg {{ v::range(waiting) }} heard_reg;
  reg {{ v::range(memory) }} state_reg;
  wire [{{ memory }}:0] window = {in_bit, state_reg};
  wire {{ v::range(n) }} coded = { {% for generator in d.code.generators.iter().rev() %}^(window & {{ v::ends(memory) }}'o{{ "{:o}"|format(generator) }}){% if !loop.last %}, {% endif %}{% endfor %} };
  wire {{ v::range(n) }} is_known, signs;
  assign {is_known, signs} = heard_reg{{ v::top(waiting, heard) }};
  reg {{ v::range(n) }} known_reg, wrong_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      heard_reg <= {{ v::zero(waiting) }};
      state_reg <= {{ v::zero(memory) }};
      {known_reg, wrong_reg} <= {{ v::zero(heard) }};
    end else begin
      if (step) heard_reg <= {{ v::shifted_in("heard_reg", waiting, "in_heard", heard) }};
      if (step) state_reg <= window[{{ memory }}:1];
      {known_reg, wrong_reg} <= step ? {is_known, is_known & (signs ^ coded)} : {{ v::zero(heard) }};
    end
  end

  // ---- The counts ----

  function {{ v::range(count) }} ones;
    input {{ v::range(n) }} flags;
    ones = {% for at in 0..d.code.outputs() %}{ {{ v::zero(v::last(count)) }}, flags[{{ at }}]}{% if !loop.last %} + {% endif %}{% endfor %};
  endfunction

  reg {{ v::range(count) }} more_bits_reg, more_errors_reg;
  reg [{{ w }}:0] bits_reg;  // The top bit is high once the count is full.
  reg {{ v::range(w) }} errors_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {more_bits_reg, more_errors_reg} <= {{ v::zero(v::times(2, count)) }};
      {bits_reg, errors_reg} <= { {{ v::zero(v::ends(w)) }}, {{ v::zero(w) }} };
    end else begin
      {more_bits_reg, more_errors_reg} <= {ones(known_reg), ones(wrong_reg)};
      if (clear) begin
        {bits_reg, errors_reg} <= { {{ v::zero(v::ends(w)) }}, {{ v::zero(w) }} };
      end else if (!bits_reg[{{ w }}]) begin
        bits_reg <= bits_reg + {{ v::widened("more_bits_reg", count, v::ends(w)) }};
        errors_reg <= errors_reg + {{ v::widened("more_errors_reg", count, w) }};
      end
    end
  end

  assign bits = bits_reg{{ v::range(w) }} | { {{ w }}{bits_reg[{{ w }}]} };
  assign bit_errors = errors_reg;
{%- endblock %}
