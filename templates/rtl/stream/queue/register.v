{#- The form for one entry, in which the output register is all. #}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) shown_reg <= 1'b0;
{%- if d.ready == Ready::Now %}
    else if (in_ready) shown_reg <= in_valid;
{%- else %}
    else shown_reg <= shown_reg ? !out_ready : in_valid;
{%- endif %}
  end

  always @(posedge clk) if (in_ready) oldest_reg <= entry;

  assign in_ready = {% if d.ready == Ready::Now %}out_ready || {% endif %}!shown_reg;
  assign out_valid = shown_reg;
