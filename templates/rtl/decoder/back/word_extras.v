{#- The optional outputs of NAME_decode_word, from `word`, `fixed` and `errors`. #}
{%- if m.has("repaired") %}
  assign repaired = {% call parts::reversed("reversed_word") %}fixed{% endcall %};
{%- endif %}
{%- if m.has("error") %}
  assign error = {% call parts::reversed("reversed_word") %}errors{% endcall %};
  assign syndrome = plain_syndrome({{ word }});
{%- endif %}
{{- parts::reverser("reversed_message", m.width("message")) }}
{{- parts::reverser("reversed_word", m.width("codeword")) }}
