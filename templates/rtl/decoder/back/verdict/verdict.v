{#- Judges whether a codeword was corrected, and counts its changes. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The outputs are those of the whole codeword when they follow its last beat.
{%- match d.evidence %}
{%- when Evidence::Degree %}
// The word is correctable if the locator has as many roots in the block as its degree. That rules
// out repeated roots, and roots in the part that shortening took away.
{%- else %}
{%- endmatch %}
{%- endblock %}

{% block body %}
{%- decl step %}
{%- if m.has("scan_valid") %}
{%- let step = "step" %}
  wire step = run && scan_valid;
{%- else %}
{%- let step = "run" %}
{%- endif %}
{%- let bits = v::n(d.count_bits) %}
{%- if let Some(roots) = d.roots %}
{%- include "rtl/decoder/back/verdict/roots.v" %}
{%- else if m.has("in_degree") %}
  wire {{ v::range(bits) }} changes = in_degree;
  wire correctable = !in_too_many;
{%- else %}
  wire {{ v::range(bits) }} changes = {{ v::zero(bits) }};
  wire correctable = 1'b1;  // Only the checks below can flag the word.
{%- endif %}
{%- if let Some((padding_error, hit)) = d.padding_error %}

  // No error can lie in the zeros that a short block was padded with.
  wire is_in_padding = |(in_found & scan_absent);
{{- parts::delay(hit) }}
{{- pieces::total(c, padding_error, "||", step)? }}
{%- endif %}
{%- if let Some((leftover, start)) = d.recheck %}
{%- include "rtl/decoder/back/verdict/recheck.v" %}
{%- endif %}
{%- if let Some((odd, wanted, reach)) = d.parity %}
{%- include "rtl/decoder/back/verdict/parity.v" %}
{%- endif %}

  assign out_failed = !correctable
{%- if let Some((padding_error, _)) = d.padding_error %} || {{ padding_error.total }}{% endif %}
{%- if let Some((leftover, _)) = d.recheck %} || |{{ leftover.total }}{% endif %}
{%- if d.parity.is_some() %} || (extra && changes == reach){% endif %};
  assign out_changes = {% call parts::widened(bits, m.width("out_changes")) %}{% if d.parity.is_some() %}total{% else %}changes{% endif %}{% endcall %};
{%- endblock %}
