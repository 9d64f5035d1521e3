{#- Chien's search: the terms, the tests of their sums, and what finds each error's value. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This stage finds the wrong symbols of a codeword, one beat at a time. The solver supplies the
// error locator lambda, a polynomial that is zero at the field element x of each wrong position.
// The search keeps each term of lambda, and multiplies the term by a constant to move on by a beat.
// The sum of the terms is lambda at the current position, and out_found is 1 where it is zero.
{%- if d.has_auxiliary %}
//
// out_error is the error value, which is XORed onto the wrong symbol. By Horiguchi and Koetter's
// formula, it is N / (B(x) L(x)). N is a term of a geometric series, B is the solver's auxiliary
// polynomial, and L is the sum of lambda's odd terms.
{%- else if m.has("out_error") %}
//
// out_error is the error value, which is XORed onto the wrong symbol. By Forney's formula, it is
// the solver's second polynomial, the error evaluator omega, divided by lambda's odd terms.
{%- endif %}
{%- if d.lags %}
//
// Because the code is cyclic, the search can start at the word's last symbol and continue with its
// first, which saves scaling the syndromes. out_found therefore runs one symbol behind the scan.
// The last symbol is parity, so an error there is counted but its value is never used.
{%- endif %}
//
//   terms --+--> a sum per symbol ---+--> zero? {% if let Values::Shared(_) = d.values %}--> one divider --> out_found, out_error{% else %}--> out_found{% endif %}
//     ^-----+
{%- if let Values::Quotient(_) = d.values %}                        +--> divide --> out_error{% endif %}
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.m }};
{%- if d.names_lanes() %}
  localparam SYMBOLS = {{ d.lanes }};
{%- endif %}
{%- match d.terms %}
{%- when Terms::Parallel(registers) %}
{%- include "rtl/decoder/search/chien/terms.v" %}
{%- when Terms::WordSerial(ring) %}
{%- include "rtl/decoder/word_serial/terms.v" %}
{%- endmatch %}
{%- include "rtl/decoder/search/chien/degree.v" %}
{%- if let Values::Shared(_) = d.values %}

  wire [SYMBOLS-1:0] roots;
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
