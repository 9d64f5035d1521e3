{#- The output register, where the payload's last beat waits for the verdict. #}

  // ---- The last payload beat waits here until the CRC has been compared ----

  reg waiting_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg [LANES-1:0] keep_out_reg;
  reg [DATA_W-1:0] data_out_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {waiting_reg, valid_out_reg} <= 2'b00;
    end else if (run) begin
      if ({{ d.valid.to }}) waiting_reg <= (waiting_reg || {{ d.tail.to }}) && !{{ d.last.to }};
      valid_out_reg <= {{ d.valid.to }} && ({{ d.last.to }} || ({{ d.keep.to }}[0] && !{{ d.tail.to }}));
    end
  end

  always @(posedge clk) if (run) begin
    if (!waiting_reg) {keep_out_reg, data_out_reg} <= { {{ d.keep.to }}, {{ d.data.to }} };
    last_out_reg <= {{ d.last.to }};
    bad_out_reg <= {{ d.last.to }} && (!{{ d.long_enough.to }} || |{{ d.wrong }}{% if let Some(tag) = d.tag %}{% if tags > id %} || {{ tag.to }}[{{ id }}]{% endif %}{% endif %});
  end

  assign out_valid = valid_out_reg;
  assign out_last = last_out_reg;
  assign out_user = bad_out_reg;
  assign out_keep = keep_out_reg;
  assign out_data = data_out_reg;
{%- if let Some(tag) = d.tag %}
{%- if id > 0 %}

  reg {{ v::range(id) }} id_out_reg;
  always @(posedge clk) if (run) id_out_reg <= {{ tag.to }}{{ v::range(id) }};
  assign out_id = id_out_reg;
{%- endif %}
{%- endif %}
