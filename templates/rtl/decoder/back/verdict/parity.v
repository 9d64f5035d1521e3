{#- Decides whether an extended code's added bit is wrong. #}

  // `extra` is 1 if the overall parity bit of --extend is wrong. That is the case if the word's
  // parity is still wrong after the other corrections.
{%- call parts::stage(odd.share) %}^(fix_received & (fix_coded | scan_added)){% endcall %}
{{- pieces::total(c, odd, "^", step)? }}
{{- parts::by_mode(wanted, "scan_mode") }}
{{- parts::by_mode(reach, "scan_mode") }}
  wire extra = {{ odd.total }} ^ odd_wanted ^ changes[0];
  wire {{ v::range(bits) }} total = changes + {{ v::widened("extra", 1, bits) }};
{%- if m.has("out_extra") %}

  assign out_extra = extra;
{%- endif %}
