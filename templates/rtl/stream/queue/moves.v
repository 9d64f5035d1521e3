{#- When an entry is written to the RAM, and when one is fetched from it. #}
  wire push = in_valid{% if d.ready != Ready::ForTwo %} && in_ready{% endif %};
{%- if d.has_read_register %}

  // This chip's block RAM is too slow for logic to follow it, so an entry passes two registers.
  reg {{ v::range(width) }} read_reg;
  reg fetched_reg;  // read_reg holds an entry.
  wire advance = out_ready || !shown_reg;
{%- endif %}
  wire {% if yields %}may_fetch{% else %}fetch{% endif %} = {% if d.has_flags() %}filled_reg[0]{% else %}level_reg != {{ v::zero(bits) }}{% endif %} && ({% if d.has_read_register %}advance || !fetched_reg{% else %}out_ready || !shown_reg{% endif %});
{%- if yields %}
  wire fetch = may_fetch && !push;
{%- endif %}
{%- if let Some(first) = d.first %}
  wire {{ v::range(memory.address_bits()) }} address = {% if *first == Access::Write %}push{% else %}!fetch{% endif %} ? wr_ptr_reg : rd_ptr_reg;
{%- endif %}
