{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// The decoder with no clock, for the read side of a memory. `corrected` is 1 if one bit was wrong
// and is repaired. If `uncorrectable` is 1, the message means nothing.
//
//   codeword --+--> checks --> which bit? --+--> corrected, uncorrectable
//              +-------------------------->(+)--> message
{%- endblock %}

{% block body %}
  wire {{ v::range(d.n) }} word = codeword;
{% include "rtl/decoder/hamming_body.v" %}

  assign {message, corrected, uncorrectable} = {repaired, one_error, failed};
{%- endblock %}
