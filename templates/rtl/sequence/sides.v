{#- A scrambler's output registers. `is_last` and `result` are the beat's own, and so is `lanes` if
    there is a tkeep. #}
{%- let s = m.sides() %}
  reg valid_reg, last_reg;
  reg {{ v::range(s.output.width()) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= in_valid;
  end

  always @(posedge clk) if (run) {last_reg, data_reg} <= {is_last, result};

  assign in_ready = run;
  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_data = data_reg;
{%- if let Some(keep) = s.keep %}

  reg {{ v::range(keep.width()) }} keep_reg;
  always @(posedge clk) if (run) keep_reg <= lanes;
  assign out_keep = keep_reg;
{%- endif %}
{%- if s.id > 0 %}

  reg first_reg;  // The next beat is a frame's first, which has its tag.
  reg {{ v::range(s.id) }} id_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) first_reg <= 1'b1;
    else if (take) first_reg <= is_last;
  end

  always @(posedge clk) if (run && first_reg) id_reg <= in_id;
  assign out_id = id_reg;
{%- endif %}
