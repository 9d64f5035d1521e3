{%- let triples = (w - 1) / 3 %}
{%- if c.lut_size >= 6 && c.target != Target::Asic && triples > 0 %}
  // Each bit of these is one LUT, which sums three products.
  (* keep *) wire [{{ triples }}*SYMBOL_W-1:0] {{ name }}_parts;
{%- for part in 0..triples %}
  assign {{ name }}_parts[{{ part }}*SYMBOL_W +: SYMBOL_W] = gf_times({{ matrix }}, {{ factor }} & {{ v::hex(w, 7usize << (3 * part)) }});
{%- endfor %}
  wire [SYMBOL_W-1:0] {{ name }} = gf_times({{ matrix }}, {{ factor }} & {{ v::hex(w, (1usize << w) - (1usize << (3 * triples))) }}){% for part in 0..triples %} ^ {{ name }}_parts[{{ part }}*SYMBOL_W +: SYMBOL_W]{% endfor %};
{%- else %}
  wire [SYMBOL_W-1:0] {{ name }} = gf_times({{ matrix }}, {{ factor }});
{%- endif %}
