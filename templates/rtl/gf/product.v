{#- The wire `name`, which is gf_times of `matrix` and `factor`. #}
{%- if let Some((triples, rest)) = self::kept_sums(v::n(w), c.spec.hardware) %}
  // Each bit of this wire is one LUT, which XORs three AND terms of the product.
  (* keep *) wire [{{ triples.len() }}*SYMBOL_W-1:0] {{ name }}_parts;
{%- for mask in triples %}
  assign {{ name }}_parts[{{ loop.index0 }}*SYMBOL_W +: SYMBOL_W] = gf_times({{ matrix }}, {{ factor }} & {{ v::hex(w, mask) }});
{%- endfor %}
  wire [SYMBOL_W-1:0] {{ name }} = gf_times({{ matrix }}, {{ factor }} & {{ v::hex(w, rest) }}){% for part in 0..triples.len() %} ^ {{ name }}_parts[{{ part }}*SYMBOL_W +: SYMBOL_W]{% endfor %};
{%- else %}
  wire [SYMBOL_W-1:0] {{ name }} = gf_times({{ matrix }}, {{ factor }});
{%- endif %}
