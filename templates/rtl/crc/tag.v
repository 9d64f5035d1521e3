{#- A frame's `tag`, as far as it is known at the beat that is coming in. #}
{%- let s = m.sides() %}
{%- if d.shape.tag_bits > 0 %}

  // The tag travels with the frame. It holds the first beat's tid, if there is one, and above that
  // any flag that a beat so far was marked as bad.
  reg {{ v::range(d.shape.tag_bits) }} tag_reg;
  reg tagged_reg;
  wire {{ v::range(d.shape.tag_bits) }} tag = { {% if s.bad %}in_bad || (tagged_reg && tag_reg[{{ s.id }}]){% if s.id > 0 %}, {% endif %}{% endif %}{% if s.id > 0 %}tagged_reg ? tag_reg{{ v::range(s.id) }} : in_id{% endif %} };

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) tagged_reg <= 1'b0;
    else if (in_valid && in_ready) tagged_reg <= !in_last;
  end

  always @(posedge clk) if (in_valid && in_ready) tag_reg <= tag;
{%- endif %}
