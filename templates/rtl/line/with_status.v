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

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_user = user_reg;
  assign out_data = data_reg;
{%- if let Some(keep) = s.keep %}

  reg {{ v::range(keep.width()) }} keep_reg;
  always @(posedge clk) if (run) keep_reg <= in_keep;
  assign out_keep = keep_reg;
{%- endif %}
{%- if s.id > 0 %}

  reg {{ v::range(s.id) }} id_reg;
  always @(posedge clk) if (run) id_reg <= in_id;
  assign out_id = id_reg;
{%- endif %}
{%- if m.has("outcome_valid") %}

  // The framer is told whether each frame was good.
  assign {outcome_valid, outcome_bad} = {run && valid_reg && last_reg, user_reg[0]};
{%- endif %}
