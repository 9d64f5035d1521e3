{#- Chien's search: the terms, the lanes that test their sums, and what finds each error's value. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A position is wrong where the locator lambda is zero. A constant multiplier moves each of its
// terms on by a beat, and their sum is lambda at the next positions (Chien).
{%- if d.has_auxiliary %}
// The error's value is a term of a geometric series, over the auxiliary polynomial times lambda's
// odd terms (Horiguchi and Koetter).
{%- else if m.has("out_error") %}
// The error's value is the evaluator omega over lambda's odd terms (Forney).
{%- endif %}
{%- if d.lags %}
// The code is cyclic, so the search can start at the word's last symbol and go on with its first,
// and the syndromes need no scaling. out_found therefore runs one symbol behind the scan. The last
// symbol is parity: an error there is counted, but its value is never used.
{%- endif %}
//
//   terms --+--> sums at each lane --+--> zero? {% if let Values::Shared(_) = d.values %}--> one divider --> out_found, out_error{% else %}--> out_found{% endif %}
//     ^-----+
{%- if let Values::Quotient(_) = d.values %}                        +--> divide --> out_error{% endif %}
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.m }};
{%- if d.names_lanes() %}
  localparam LANES = {{ d.lanes }};
{%- endif %}
{%- match d.terms %}
{%- when Terms::Parallel(registers) %}
{%- include "rtl/decoder/search/chien/terms.v" %}
{%- when Terms::WordSerial(ring) %}
{%- include "rtl/decoder/word_serial/terms.v" %}
{%- endmatch %}
{%- include "rtl/decoder/search/chien/degree.v" %}
{%- if let Values::Shared(_) = d.values %}

  wire [LANES-1:0] roots;
{%- endif %}
{%- if let Values::Quotient(forney) = d.values %}
{%- if let Some(root_factor) = forney.root_factor %}
{%- include "rtl/decoder/search/chien/root_factor.v" %}
{%- endif %}
{%- if let Some(formula) = forney.horiguchi %}
{%- include "rtl/decoder/search/chien/series.v" %}
{%- endif %}
{%- endif %}
{%- include "rtl/decoder/search/chien/lanes.v" %}
{%- if let Values::Shared(tap) = d.values %}
{%- include "rtl/decoder/search/chien/shared_divider.v" %}
{%- endif %}
{%- endblock %}
