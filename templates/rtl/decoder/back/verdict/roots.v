{#- Counts the errors that the search finds, and holds that count against the solver's evidence. #}
{%- if d.lanes > 1 %}
{{ parts::count_ones("ones", d.group(roots), d.count_bits) }}
{%- endif %}

  wire {{ v::range(d.lanes) }} found = in_found{% if m.has("scan_coded") %} & scan_coded{% endif %};
{{- pieces::count(d, roots, "found")? }}
{{- pieces::total(c, roots, "+", step)? }}
{%- if let Some(changes) = d.changes %}

  // The search also finds each erased symbol that had the right value. Those are not corrections.
  wire {{ v::range(d.lanes) }} altered = found{% if m.has("scan_sent") %} & scan_sent{% endif %} & { {% for lane in (0..d.lanes).rev() %}|in_error{{ v::field(lane, d.m) }}{% if !loop.last %}, {% endif %}{% endfor %} };
{{- pieces::count(d, changes, "altered")? }}
{{- pieces::total(c, changes, "+", step)? }}
{%- endif %}

  wire {{ v::range(bits) }} changes = {% if m.has("in_outside") %}in_degree{% else %}{{ d.changes.as_ref().unwrap_or(roots).total }}{% endif %};
{%- match d.evidence %}
{%- when Evidence::Degree %}
  wire correctable = {% if m.has("in_too_many") %}!in_too_many && {% endif %}in_degree == {{ roots.total }}{% if m.has("in_outside") %} + {{ v::widened("in_outside", 1, bits) }}{% endif %};
{%- when Evidence::Flag %}
  wire correctable = in_correctable;
{%- when Evidence::CleanOrFound %}
  wire correctable = in_clean || {{ roots.total }} != {{ v::zero(bits) }};
{%- when Evidence::Counted %}
{%- when Evidence::None %}
  wire correctable = 1'b1;  // The code is perfect: every word is within t errors of a codeword.
{%- endmatch %}
