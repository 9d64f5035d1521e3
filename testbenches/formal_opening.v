{#- The comment and the clock that open a proof against `reference`; the caller names the errors. #}
{%- macro opening(reference) -%}
// Checks {{ c.name }}_{{ m.role }} against {{ reference }}, for every message
{%- if decodes %} and every
// {{ caller() }}
{%- endif %}.

module {{ top }} (
{%- if m.stream.is_some() %}
  input wire clk,
{%- endif %}
{%- endmacro %}
