{#- Decides whether an extended code's added bit is wrong. #}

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
