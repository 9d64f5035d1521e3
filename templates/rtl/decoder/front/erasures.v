{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// An erasure is a symbol that the source has marked as unreliable. This module collects the
// erasures of a codeword into the list out_erasures, which the solver reads with the last beat.
//
// Each entry of the list describes one beat. Its low bits are the beat's erasure flags. Its high
// bits are the locator of the beat's first lane: the field element that stands for that position.
// The lowest entry is the beat that is coming in, which may have no erasure. Every other entry is
// an earlier beat that has an erasure, or is zero.
{%- endblock %}

{% block body %}
{%- if let Some((entries, ring)) = d.earlier %}
  localparam SYMBOL_W = {{ d.m }};
  localparam ENTRY_W = SYMBOL_W + {{ d.lanes }};
  localparam QUEUE_W = {{ entries }} * ENTRY_W;
  localparam [QUEUE_W+SYMBOL_W-1:0] EMPTY = {{ v::hex(ring.from.width, 1) }};

  reg [QUEUE_W-1:0] erasure_queue_reg;
  reg [SYMBOL_W-1:0] erasure_locator_reg;
  wire step = run && in_valid;

  assign out_erasures = {erasure_queue_reg, erasure_locator_reg, in_erased};
  wire [QUEUE_W+SYMBOL_W-1:0] {{ ring.from }} = {|in_erased ? out_erasures[QUEUE_W-1:0] : erasure_queue_reg, locator_next(erasure_locator_reg)};
{{- parts::delay(ring, "step") }}
{% call parts::restarting("{erasure_queue_reg, erasure_locator_reg}", "in_restart", ring.to) %}EMPTY{% endcall %}
{%- else %}
  assign out_erasures = { {{ v::hex(d.m, 1) }}, in_erased};
{%- endif %}
{%- endblock %}
