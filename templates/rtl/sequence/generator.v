{#- The wire `sequence_bits`, a beat of the sequence. It moves on at `step`, and starts again at
    `restart` unless that is empty. #}
  localparam {{ v::range(d.degree) }} START = {{ v::hex(d.degree, d.start) }};

  reg {{ v::range(d.degree) }} state_reg;  // The next bits of the sequence, the first on top.
  wire {{ v::range(d.width) }} {% if d.inverted %}plain_bits{% else %}sequence_bits{% endif %};
  wire {{ v::range(d.degree) }} state_next;
  assign { {% if d.inverted %}plain_bits{% else %}sequence_bits{% endif %}, state_next} = look_ahead(state_reg);
{%- if d.inverted %}
  wire {{ v::range(d.width) }} sequence_bits = ~plain_bits;
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) state_reg <= START;
{%- if !restart.is_empty() %}
    else if ({{ step }} && {{ restart }}) state_reg <= START;
{%- endif %}
    else if ({{ step }}) state_reg <= state_next;
  end
