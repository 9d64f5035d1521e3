{#- Adds up the correlator's counts for one marker, and says where that marker is. #}
{%- let (w, total_bits, p) = (d.width, d.total_bits(), total.prefix) %}
{%- if !p.is_empty() %}
  // ---- The same counts give the marker of an idle frame ----

  // That marker has the opposite bits in the groups from {{ total.first_inverted }} on, so their counts are inverted. An
  // inverted count is 7 minus the count, which makes this total too high by {{ total.offset }}.
{%- endif %}
  reg [3*DATA_W-1:0] {% for term in d.terms %}{{ p }}term{{ loop.index0 }}_reg{% if !loop.last %}, {% endif %}{% endfor %};

  always @(posedge clk) if (run) begin
{%- for (terms, groups) in d.counted_together() %}
    { {% for term in terms %}{{ p }}term{{ term }}_reg{% if !loop.last %}, {% endif %}{% endfor %} } <= count_counts({% for group in groups %}{% if let Some(group) = group %}{% if v::n(group) >= total.first_inverted %}~{% endif %}group{{ group }}_reg{% else %}{3{NONE} }{% endif %}{% if !loop.last %}, {% endif %}{% endfor %});
{%- endfor %}
  end

  reg [TOTAL_W*DATA_W-1:0] {{ p }}total;

  always @* begin
    {{ p }}total = { {{ v::zero(d.above_count()) }}, {{ p }}term0_reg};
{%- for term in d.terms %}
{%- if !loop.first %}
    {{ p }}total = add({{ p }}total, {{ p }}term{{ loop.index0 }}_reg, {{ term.plane }});
{%- endif %}
{%- endfor %}
  end

  wire {{ v::range(w) }} {{ p }}is_inverted = ~is_below({{ p }}total, {{ v::dec(total_bits, d.least_inverted(total)) }});
  wire {{ v::range(w) }} {{ p }}is_found = is_below({{ p }}total, {{ v::dec(total_bits, d.too_many(total)) }}) | {{ p }}is_inverted;

  // Where a marker is found, the lowest planes of the total are enough to tell whether it is exact.
  wire {{ v::range(w) }} {{ p }}looks_exact = {% for (plane, (upright, inverted)) in d.exact_planes(total).into_iter().enumerate() %}{% if upright != inverted %}({{ p }}total[{{ plane }}*DATA_W +: DATA_W] {% if inverted %}~{% endif %}^ {{ p }}is_inverted){% else %}{% if !upright %}~{% endif %}{{ p }}total[{{ plane }}*DATA_W +: DATA_W]{% endif %}{% if !loop.last %} & {% endif %}{% endfor %};
