{#- The FIFO's ready and valid, from its level. #}
{% if d.has_flags() %}
{%- if d.ready == Ready::ForTwo %}
  // The writer acts on in_ready a clock later, so in_ready falls while some entries are free.
{%- endif %}
  assign in_ready = !filled_reg[{{ v::last(d.limit()) }}];
{%- else if d.ready == Ready::ForTwo %}
  // The writer acts on in_ready a clock later, so in_ready falls while some entries are free.
  reg room_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) room_reg <= 1'b1;
    else room_reg <= level_reg < {{ v::dec(bits, d.limit()) }};
  end

  assign in_ready = room_reg;
{%- else %}
  assign in_ready = level_reg != {{ v::dec(bits, d.capacity) }}{% if d.first == Some(Access::Read) %} && !fetch{% endif %};
{%- endif %}
  assign out_valid = shown_reg{% if d.burst > 1 %}{% if d.has_read_register %} && fetched_reg{% endif %}{% if d.burst_level() > 0 %} && {% if d.has_flags() %}filled_reg[{{ v::last(d.burst_level()) }}]{% else %}level_reg >= {{ v::dec(bits, d.burst_level()) }}{% endif %}{% endif %}{% endif %};
