{#- The optional outputs that travel with a beat: its lanes, its ID and its errors. #}
{%- if let Some(keep) = m.output("keep") %}

  reg {{ v::range(keep.width) }} keep_reg;
  always @(posedge clk) if (run && scan_keep) keep_reg <= scan_units;
  assign out_keep = keep_reg;
{%- endif %}
{%- if let Some(id) = m.output("id") %}

  reg {{ v::range(id.width) }} id_reg;
  always @(posedge clk) if (run) id_reg <= scan_id;
  assign out_id = id_reg;
{%- endif %}
{%- if errors %}

  reg [OUT_W-1:0] error_out_reg;
  always @(posedge clk) if (run && scan_keep) error_out_reg <= {% if masked %}({{ error }} & kept){% else %}{{ error }}{% endif %}{% if m.has("scan_added") %} | added_error{% endif %};
  assign out_error = error_out_reg;
{%- else if m.has("out_error") %}
  assign out_error = {OUT_W{1'b0} };
{%- endif %}
