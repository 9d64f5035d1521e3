{#- Output registers for the beat that `take` takes, with `status` if it is the `last`. #}
{%- let s = m.sides() %}
  reg valid_reg, last_reg;
  reg {{ v::range(s.user) }} user_reg;
  reg {{ v::range(s.output.width()) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= take;
  end

  always @(posedge clk) if (run) begin
    {last_reg, data_reg} <= { {{ last }}, in_data};
    user_reg <= {{ last }} ? {{ status }} : {{ v::zero(s.user) }};
  end

  assign {out_valid, out_last, out_user, out_data} = {valid_reg, last_reg, user_reg, data_reg};
