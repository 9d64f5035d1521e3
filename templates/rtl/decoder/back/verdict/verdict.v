{#- Judges whether a codeword was corrected, and counts its changes. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This stage gives the decoder's verdict on each codeword: out_failed is 1 if the word is
// uncorrectable, and out_changes is the number of corrected symbols. Both outputs are complete only
// once the codeword's last beat has passed through this stage.
{%- match d.evidence %}
{%- when Evidence::Degree %}
//
// The error locator is a polynomial with a root for each wrong position. The word is correctable if
// the search finds as many roots in the codeword as the locator's degree. This test rules out
// repeated roots, and roots at positions that a shortened code does not have.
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

  // The zeros that pad a short block cannot be wrong, so an error there makes the word fail.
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
