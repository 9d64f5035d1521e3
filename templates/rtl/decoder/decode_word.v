{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// The decoder with no clock, for the read side of a memory. `corrected` is 1 if the word had errors
// and they were repaired. If `uncorrectable` is 1, the message means nothing.
//
//   codeword --+--> syndrome --> error search --+--> corrected, uncorrectable
//              +------------------------------>(+)--> message
{%- endblock %}

{% block body %}
{% include "rtl/decoder/sizes.v" %}
{%- if d.corrects() %}

  wire [S-1:0] syndrome = accumulate(codeword);
  wire [C-1:0] count;
{% include "rtl/decoder/search.v" %}

  // ---- Correction ----

{% include "rtl/decoder/ones.v" %}

  assign count = ones({{ v::masked("found", "1'b1", d.framing, d.padding, 1) }});
  wire [W-1:0] fixed = codeword ^ error;
{%- else %}

  wire [C-1:0] changes = {C{1'b0} };
  wire [W-1:0] fixed = codeword;
  wire explained = 1'b1;
{%- endif %}
{%- if let Some(sum) = d.recheck %}
  wire {{ v::range(sum.bits) }} leftover = reaccumulate(fixed);
{%- endif %}
  wire odd = ^codeword;
{%- include "rtl/decoder/verdict.v" %}
  wire unused_parity = &{1'b0, fixed};

  assign message = {% if d.divider == 0 %}fixed[W-1 -: K]{% else %}divide(fixed){% endif %};
  assign corrected = !failed && {{ d.total() }} != {C{1'b0} };
  assign uncorrectable = failed;
{%- endblock %}
