{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Takes words back to back and gives their messages. On the tlast beat m_axis_tuser[0] is 1 if the
// word is uncorrectable, and then its data mean nothing. Otherwise the bits above it count the
// changes made, parity included. On other beats m_axis_tuser is zero.
//
{%- if d.corrects() %}
//   s_axis --+--> syndrome --> error search --+--> count, verdict --> m_axis_tuser
//            |                                v
//            +--> buffer ------------------->(+)--------------------> m_axis_tdata
{%- else %}
//   s_axis --+--> syndrome --> is it zero? --> m_axis_tuser
//            +-------------------------------> m_axis_tdata
{%- endif %}
{%- endblock %}

{% block circuit %}
{% include "rtl/decoder/sizes.v" %}

  // ---- Intake ----

  assign s_axis_tready = run;
{{ parts::counter(c, d.intake, "run && s_axis_tvalid") }}
{{ parts::stage(true, "[W-1:0]", "beat", v::masked("in_data", "intake_last", d.framing, d.unsent(), d.framing.m)) }}
{%- if let Some(sum) = d.syndrome %}
{% if d.framing.single() %}
  reg beat_last;
  wire beat_valid = beat_last;
{{ parts::state(c, 1, "beat_last", 0, "run", "s_axis_tvalid") }}

  wire [S-1:0] syndrome = accumulate(beat);
{%- else %}
  reg beat_valid, beat_last;
{{ parts::state(c, 2, "{beat_valid, beat_last}", 0, "run", "{s_axis_tvalid, s_axis_tvalid && intake_last}") }}

  // The whole word's syndrome shows during its last beat, and the register is free after that.
  reg [S-1:0] syndrome_reg;
  wire [S-1:0] syndrome = accumulate(syndrome_reg, {% if d.extend %}{{ v::masked("beat", "beat_last", d.framing, d.padding, 1) }}{% else %}beat{% endif %});
{{ parts::state(c, sum.bits, "syndrome_reg", sum.start, "run && beat_valid", "beat_last ? " ~ (v::hex(sum.bits, sum.start)) ~ " : syndrome") }}
{%- endif %}

  // ---- The scan: a beat's positions each clock, from the clock after `start` ----

  wire start;
  reg scanning_reg;
  reg [C-1:0] count;  // Errors found so far.
{{ parts::counter(c, d.scan, "run && scanning_reg") }}
{{ parts::state(c, 1, "scanning_reg", 0, "run", "start || scanning_reg && !scan_last") }}
{% include "rtl/decoder/search.v" %}

  // The scan's flags follow it down the pipeline.
{{- parts::trail(c, d.stages + 1, "valid", "scanning_reg") }}
{{ parts::delay(d.stages, 3, "flags", "{scan_last, scan_message, scan_message_end}") }}
{% include "rtl/decoder/buffer.v" %}
{%- else %}
{{ parts::trail(c, 2, "valid", "s_axis_tvalid") }}
{{ parts::delay(1, 3, "flags", "{intake_last, intake_message, intake_message_end}") }}

  wire [W-1:0] received = beat;
{%- endif %}
{% include "rtl/decoder/correct.v" %}
{%- endblock %}
