{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.follows %}
// The scan tells the later stages of the decoder where each beat lies in its block. This decoder
// corrects nothing, so the scan has nothing to wait for, and counts the beats as they come in.
{%- else %}
// The scan steps through a block at one beat per clock, and tells the search, the verdict and the
// corrector where each beat lies in the block. It handles no data. A scan starts when the block's
// solution is valid. The solution is what the search starts from, such as a solver's result.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let is_last = d.beat.last() %}
{%- if d.follows %}
{%- call parts::counter(d.beat) %}run && solution_valid{% endcall %}
{%- if d.beat.length == 1 %}
  wire unused_clock = &{1'b0, clk, {{ c.reset_port }}, run};  // A block is one beat.
{%- endif %}

  assign out_valid = solution_valid;
{%- if m.has("out_first") %}
  assign out_first = {{ d.beat.flag("first_round") }};
{%- endif %}
{%- else %}
  wire solved = solution_valid;
{% include "rtl/decoder/back/scan/start.v" %}
{%- if d.beat.length > 1 && d.beat.reloads() %}

  wire rewind = !scanning_reg || ending;  // The count waits at 0 between blocks.
{% call parts::counter(d.beat, "rewind", false) %}run{% endcall %}
{%- else %}
{% call parts::counter(d.beat) %}run && scanning_reg{% endcall %}
{%- endif %}

  assign ending = {{ is_last }};
{%- if d.starts_late %}
  assign ends_next = {{ d.beat.flag("before_last") }};
{%- else %}
  assign loading = {% if d.beat.has("loading") %}scanning_reg && {{ d.beat.flag("loading") }}{% else %}1'b0{% endif %};
{%- endif %}
{%- if m.has("solution_ready") %}
  assign solution_ready = run && load;
{%- else if !m.has("out_load") %}
  wire unused_load = &{1'b0, load};  // A search of one beat loads on every clock.
{%- endif %}
{%- endif %}
  assign out_last = {{ is_last }};
  assign out_keep = {{ d.beat.flag("keep") }};
  assign out_tail = {{ d.beat.flag("keep_end") }};
{%- if m.has("out_codeword_last") %}
  assign out_codeword_last = {% if d.beat.has("early") %}!{{ d.beat.flag("early") }}{% else if d.slots > 1 %}1'b1{% else %}{{ is_last }}{% endif %};
{%- endif %}
{%- if m.has("out_trap_any") %}
  assign out_trap_any = {{ d.beat.flag("trap_any") }};
  assign out_trap_all = {% if d.beat.has("trap_all") %}{{ d.beat.flag("trap_all") }}{% else %}1'b0{% endif %};
{%- endif %}
{%- if let Some(sent) = m.output("sent") %}
  assign out_sent = {{ d.beat.flag("sent_end") }} ? {{ v::hex(sent.width, d.last_sent) }} : { {{ sent.width }}{ {{ d.beat.flag("sent") }} } };
{%- endif %}
{%- endblock %}
