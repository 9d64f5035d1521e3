{#- The wire `sequence_bits`, a beat of the sequence. It moves on at `step`, and starts again at
    `restart` unless that is empty. #}
{%- let is_direct = !d.inverted && d.skip.is_none() %}
  localparam {{ v::range(d.degree) }} START = {{ v::hex(d.degree, d.start) }};

  reg {{ v::range(d.degree) }} state_reg;  // The next bits of the sequence, the first on top.
  wire {{ v::range(d.width) }} {% if is_direct %}sequence_bits{% else %}plain_bits{% endif %};
  wire {{ v::range(d.degree) }} state_next;
  assign { {% if is_direct %}sequence_bits{% else %}plain_bits{% endif %}, state_next} = look_ahead(state_reg);
{%- if let Some(skip) = d.skip %}
{{ pieces::skip(c, skip, d.width, step, restart)? }}
{%- endif %}
{%- if !is_direct %}
  wire {{ v::range(d.width) }} sequence_bits = {% if d.inverted %}~{% endif %}plain_bits{% if d.skip.is_some() %} & scrambled_bits{% endif %};
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) state_reg <= START;
{%- if !restart.is_empty() %}
    else if ({{ step }} && {{ restart }}) state_reg <= START;
{%- endif %}
    else if ({{ step }}) state_reg <= state_next;
  end
