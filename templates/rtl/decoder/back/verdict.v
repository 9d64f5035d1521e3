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
{%- if d.lanes > 1 %}
{{ parts::count_ones("ones", d.group(roots), d.count_bits) }}
{%- endif %}

  wire {{ v::range(d.lanes) }} found = in_found{% if m.has("scan_coded") %} & scan_coded{% endif %};
{{- pieces::count(d, roots, "found")? }}
{{- pieces::total(c, roots, "+", step)? }}
{%- if let Some(changes) = d.changes %}

  // An erased symbol that was right is a root, but no change.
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
  wire correctable = 1'b1;  // The code is perfect: every word is within reach.
{%- endmatch %}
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

  // The checks that no search vouches for are made on the corrected word.
{%- let bits_of = v::spread("bits_of", d.lanes, d.m) %}
{%- if m.has("fix_coded") %}
{{- bits_of }}
{%- endif %}
  wire {{ v::range(m.width("fix_received")) }} fixed = {% if m.has("fix_error") %}(fix_received ^ fix_error){% else %}fix_received{% endif %}{% if m.has("fix_coded") %} & {{ bits_of.of("fix_coded") }}{% endif %};
{{- parts::declare(leftover.total) }}
{%- if let Some(ring) = leftover.ring %}
{{- parts::delay(ring, step) }}
{%- endif %}
{%- call parts::drive(leftover.total, step) %}recheck_next({% if let Some(ring) = leftover.ring %}scan_first ? {{ v::hex(ring.to.width, start) }} : {{ ring.to }}, {% endif %}fixed{% if m.has("scan_ends") %}, scan_ends{% endif %}){% endcall %}
{%- endif %}
{%- if let Some((odd, wanted, reach)) = d.parity %}

  // The added bit is wrong too if the changes do not account for the word's parity.
{%- call parts::stage(odd.share) %}^(fix_received & (fix_coded | scan_added)){% endcall %}
{{- pieces::total(c, odd, "^", step)? }}
{{- parts::by_mode(wanted, "scan_mode") }}
{{- parts::by_mode(reach, "scan_mode") }}
  wire extra = {{ odd.total }} ^ odd_wanted ^ changes[0];
  wire {{ v::range(bits) }} total = changes + {{ v::widened("extra", 1, bits) }};
{%- if m.has("out_extra") %}

  assign out_extra = extra;
{%- endif %}
{%- endif %}

  assign out_failed = !correctable
{%- if let Some((padding_error, _)) = d.padding_error %} || {{ padding_error.total }}{% endif %}
{%- if let Some((leftover, _)) = d.recheck %} || |{{ leftover.total }}{% endif %}
{%- if d.parity.is_some() %} || (extra && changes == reach){% endif %};
  assign out_changes = {% call parts::widened(bits, m.width("out_changes")) %}{% if d.parity.is_some() %}total{% else %}changes{% endif %}{% endcall %};
{%- endblock %}
