{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{#- Declares a total, and the delay to its next turn. #}
{%- macro open(tally) %}
{{- parts::declare(tally.total) }}
{%- if let Some(ring) = tally.ring %}
{{- parts::delay(ring, step) }}
{%- endif %}
{%- endmacro %}

{#- A total that takes in each beat's share, by the operator `op`. #}
{%- macro gather(tally, op) %}
{{- open(tally) }}
{%- call parts::drive(tally.total, step) %}{% if let Some(ring) = tally.ring %}(scan_first ? {{ v::zero(tally.total.width) }} : {{ ring.to }}) {{ op }} {% endif %}{{ tally.share }}{% endcall %}
{%- endmacro %}

{#- A total of the set bits in `flags`. #}
{%- macro count(tally, flags) %}
{%- let (size, ways) = d.groups(tally) %}
{%- for level in tally.partial %}
{%- call parts::stage(level) %}{ {% for part in (0..level.width / bits).rev() %}
{%- if level.stage == 1 %}{% let rest = d.lanes - part * size %}ones({% call parts::widened(rest.min(size.clone()), size) %}{{ flags }}[{{ part * size }} +: {{ rest.min(size.clone()) }}]{% endcall %})
{%- else %}{{ added(tally.partial[level.stage - 2], part * ways) }}{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- endfor %}
{%- call parts::stage(tally.share) %}{% if let Some(last) = tally.partial.last() %}{{ added(last, 0) }}{% else %}ones({{ flags }}){% endif %}{% endcall %}
{{- gather(tally, "+") }}
{%- endmacro %}

{#- The sum of one group of a stage's counts. #}
{%- macro added(counts, first) -%}
{% for at in v::n(first)..(counts.width / bits).min(v::n(first) + ways) %}{{ counts }}[{{ at * bits }} +: {{ bits }}]{% if !loop.last %} + {% endif %}{% endfor %}
{%- endmacro %}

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
{{ parts::count_ones("ones", d.groups(roots).0, d.count_bits) }}

  wire {{ v::range(d.lanes) }} found = in_found{% if m.has("scan_coded") %} & scan_coded{% endif %};
{{- count(roots, "found") }}
{%- if let Some(changes) = d.changes %}

  // An erased symbol that was right is a root, but no change.
  wire {{ v::range(d.lanes) }} altered = found & { {% for lane in (0..d.lanes).rev() %}|in_error[{{ lane * d.m }} +: {{ d.m }}]{% if !loop.last %}, {% endif %}{% endfor %} };
{{- count(changes, "altered") }}
{%- endif %}

  wire {{ v::range(bits) }} changes = {{ d.changes.as_ref().unwrap_or(roots).total }};
{%- match d.evidence %}
{%- when Evidence::Degree %}
  wire correctable = in_degree == {1'b0, {{ roots.total }} };
{%- when Evidence::Flag %}
  wire correctable = in_correctable;
{%- when Evidence::CleanOrFound %}
  wire correctable = in_clean || {{ roots.total }} != {{ v::zero(bits) }};
{%- when Evidence::Counted %}
{%- when Evidence::None %}
  wire correctable = 1'b1;  // The code is perfect: every word is within reach.
{%- endmatch %}
{%- else if m.has("in_degree") %}
  wire {{ v::range(bits) }} changes = in_degree{{ v::range(bits) }};
  wire correctable = !in_degree[{{ bits }}];
{%- else %}
  wire {{ v::range(bits) }} changes = {{ v::zero(bits) }};
  wire correctable = 1'b1;  // Only the checks below can flag the word.
{%- endif %}
{%- if let Some((stray, hit)) = d.stray %}

  // No error can lie in the zeros that a short block was padded with.
  wire is_stray = |(in_found & scan_absent);
{{- parts::delay(hit) }}
{{- gather(stray, "||") }}
{%- endif %}
{%- if let Some((leftover, start)) = d.recheck %}

  // The checks that no search vouches for are made on the corrected word.
{%- if m.has("fix_coded") %}
{{- parts::spread("bits_of", d.lanes, d.m) }}
{%- endif %}
  wire {{ v::range(d.lanes * d.m) }} fixed = {% if m.has("fix_error") %}(fix_received ^ fix_error){% else %}fix_received{% endif %}{% if m.has("fix_coded") %} & bits_of(fix_coded){% endif %};
{{- open(leftover) }}
{%- call parts::drive(leftover.total, step) %}recheck_next({% if let Some(ring) = leftover.ring %}scan_first ? {{ v::hex(ring.to.width, start) }} : {{ ring.to }}, {% endif %}fixed{% if m.has("scan_ends") %}, scan_ends{% endif %}){% endcall %}
{%- endif %}
{%- if let Some((odd, wanted, reach)) = d.parity %}

  // The added bit is wrong too if the changes do not account for the word's parity.
{%- call parts::stage(odd.share) %}^(fix_received & (fix_coded | scan_added)){% endcall %}
{{- gather(odd, "^") }}
{{- parts::by_mode(wanted, "scan_mode") }}
{{- parts::by_mode(reach, "scan_mode") }}
  wire extra = {{ odd.total }} ^ odd_wanted ^ changes[0];
  wire {{ v::range(bits) }} total = changes + {% call parts::widened(1, bits) %}extra{% endcall %};
{%- if m.has("out_extra") %}

  assign out_extra = extra;
{%- endif %}
{%- endif %}

  assign out_failed = !correctable
{%- if let Some((stray, _)) = d.stray %} || {{ stray.total }}{% endif %}
{%- if let Some((leftover, _)) = d.recheck %} || |{{ leftover.total }}{% endif %}
{%- if d.parity.is_some() %} || (extra && changes == reach){% endif %};
  assign out_changes = {% call parts::widened(bits, m.width("out_changes")) %}{% if d.parity.is_some() %}total{% else %}changes{% endif %}{% endcall %};
{%- endblock %}
