{% extends "rtl/hdl/module.v" %}
{%- import "rtl/decoder/chase/pieces.v" as chase -%}
{% block about %}
// Decodes one test word of the soft-decision decoder on each clock. The word's syndrome, its
// remainder by g(x), addresses a table of all correctable error patterns. out_found is 1 if the
// table has a pattern, and out_places lists its wrong bits. A place of all ones means no error.
{%- endblock %}

{% block body %}
{%- call chase::lookup("entry_reg", d.errors) %}in_remainder{% endcall %}

  assign {out_found, out_places} = entry_reg;
{%- endblock %}
