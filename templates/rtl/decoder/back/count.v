{%- import "rtl/hdl/parts.v" as parts -%}
{#- Gives the tally's share: the number of bits that are set in `flags`. #}
{%- if let Some(adders) = tally.adders %}
{%- call parts::stage(adders.counting.to) %}{ {% for group in adders.counting.groups %}ones({% call parts::widened(group.len(), d.group(tally)) %}{{ flags }}[{{ group.start }} +: {{ group.len() }}]{% endcall %}){% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- for level in adders.adding %}
{%- call parts::stage(level.to) %}{ {% for group in level.groups %}{% for at in group.clone() %}{{ level.from }}{{ v::field(at, d.count_bits) }}{% if !loop.last %} + {% endif %}{% endfor %}{% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- endfor %}
{%- call parts::stage(tally.share) %}{% for at in 0..adders.terms %}{{ adders.counts }}{{ v::field(at, d.count_bits) }}{% if !loop.last %} + {% endif %}{% endfor %}{% endcall %}
{%- else %}
{%- call parts::stage(tally.share) %}{% if d.lanes > 1 %}ones({{ flags }}){% else %}{{ v::widened(flags, 1, d.count_bits) }}{% endif %}{% endcall %}
{%- endif %}
