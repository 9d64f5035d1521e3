{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This combinational decoder suits the read side of a memory. A whole received word comes in on
// `codeword`, and its data goes out on `message`. `corrected` is 1 if one bit was wrong and was
// repaired. If `uncorrectable` is 1, do not use `message`.
//
// Each check is the XOR of some bits of the word. Together the checks are the syndrome, which is
// zero for a codeword and has a different value for each single wrong bit.
//
//   codeword --+--> checks --> which bit? --+--> corrected, uncorrectable
//              +-------------------------->(+)--> message
{%- endblock %}

{% block body %}
{%- decl word %}
{%- if c.spec.hardware.ports.lsb_first %}
{%- let word = "received_word" %}
  wire {{ v::range(m.width("codeword")) }} received_word = reversed_word(codeword);
{%- else %}
{%- let word = "codeword" %}
{%- endif %}
{% include "rtl/decoder/hamming/body.v" %}

  assign message = {% call parts::reversed("reversed_message") %}{% if !d.divides %}fixed{{ v::top(d.keys.len(), d.k) }}{% else if d.keys.len() == d.k %}divide({fixed, {{ v::zero(d.syndrome.result.width) }} }){% else %}divide(fixed){% endif %}{% endcall %};
  assign {corrected, uncorrectable} = {one_error, failed};
{%- if d.keys.len() > d.k && !m.has("repaired") %}
  wire unused_parity = &{1'b0, fixed};
{%- endif %}
{%- include "rtl/decoder/back/word_extras.v" %}
{%- endblock %}
