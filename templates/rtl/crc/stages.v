{#- From `data` to `share`, through the pipeline's registers; `enable` is a prefix like "if (run) ". #}
{%- if d.stages.is_empty() %}
  wire {{ v::range(d.width) }} share = data;
{%- else %}
  // The data's share of the CRC is worked out before the feedback loop.
{%- if d.held > d.bits %}
  // Above the CRC, the register holds sums of its bits, which take a level of logic off that loop.
{%- endif %}
{%- for bits in d.stages %}
  reg {{ v::range(bits) }} stage{{ loop.index0 }}_reg;
{%- endfor %}

  always @(posedge clk) {{ enable }}begin
{%- for bits in d.stages %}
    stage{{ loop.index0 }}_reg <= stage{{ loop.index0 }}({% if loop.first %}data{% else %}stage{{ loop.index0 - 1 }}_reg{% endif %});
{%- endfor %}
  end

  wire {{ v::range(d.held) }} share = stage{{ d.stages.len() - 1 }}_reg;
{%- endif %}
