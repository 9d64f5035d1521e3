{#- The search's delay line, and its output. #}
  // ---- The delay line ----
{{ parts::array(d.store, "delay_line") }}
  reg {{ v::range(pair) }} delayed_reg;
  reg {{ v::range(turn) }} delayed_turns_reg;
  reg {{ v::range(place) }} delayed_place_reg, out_place_reg;
{%- if d.store.one_pointer %}

  always @(posedge clk) if (step) begin
    delay_line[address_reg] <= pair_2_reg;
    delayed_reg <= delay_line[address_reg];
  end
{%- else %}
  reg {{ v::range(pair) }} read_reg;

  always @(posedge clk) if (step) begin
    delay_line[address_reg] <= pair_2_reg;
    read_reg <= delay_line[next_address];
  end

  always @(posedge clk) if (step) delayed_reg <= read_reg;
{%- endif %}
  always @(posedge clk) if (step) {delayed_turns_reg, delayed_place_reg} <= {applied_turns_reg, applied_place_reg};

  // ---- Turn the pair back: a quarter turn makes (I, Q) into (Q, -I) ----
{% let out = d.out_bits() %}
{%- if d.inner.code.soft.is_some() %}
  // The most negative value has no opposite, and becomes the most positive one.
{%- else %}
  // A hard decision becomes the value 1 or -1, so that 0 is free to stand for a punctured bit.
{%- endif %}
  function {{ v::range(out) }} with_sign;
    input {{ v::range(bits) }} value;
    input negates;
{%- if d.inner.code.soft.is_some() %}
    with_sign = !negates ? value : ~value + {{ v::widened(d.has_opposite(), 1, bits) }};
{%- else %}
    with_sign = {value ^ negates, 1'b1};
{%- endif %}
  endfunction

  wire swaps = delayed_turns_reg[0];
  wire inverts = {% if d.turns > 2 %}delayed_turns_reg[1]{% else %}1'b0{% endif %};
  wire {{ v::range(bits) }} first_value = swaps ? delayed_reg{{ v::range(bits) }} : delayed_reg{{ v::top(pair, bits) }};
  wire {{ v::range(bits) }} second_value = swaps ? delayed_reg{{ v::top(pair, bits) }} : delayed_reg{{ v::range(bits) }};
  reg {{ v::range(v::times(2, out)) }} out_pair_reg;

  always @(posedge clk) if (run) begin
    out_pair_reg <= {with_sign(first_value, inverts), with_sign(second_value, inverts != swaps)};
    out_place_reg <= delayed_place_reg;
  end

  assign out_valid = valid_reg[3];
  assign out_data = out_pair_reg;
  assign out_user = out_place_reg;
