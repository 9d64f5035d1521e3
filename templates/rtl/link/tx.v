{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Takes a frame's payload and gives the frame as it is sent; tlast marks its end.
//
//   s_axis --> add the CRC --> encoder --> interleaver --> m_axis
{%- endblock %}

{% block body %}
{% include "rtl/link/seal.v" %}

  wire [M-1:0] sealed_tdata = slot_payload ? s_axis_tdata : trailer;
  wire sealed_tvalid = s_axis_tvalid || !slot_payload;
  wire [M-1:0] coded_tdata;
  wire sealed_tready, coded_tvalid, coded_tready, coded_tlast;
  wire unused_flags = &{1'b0, coded_tready, coded_tlast};

  assign step = sealed_tvalid && sealed_tready;
  assign symbol = s_axis_tdata;
  assign s_axis_tready = sealed_tready && slot_payload;

  {{ c.name }}_encoder u_encoder (
{{- parts::connect(c, "sealed", "coded") }}
  );

  {{ c.name }}_interleaver u_interleaver (
{{- parts::connect(c, "coded", "m_axis") }}
  );
{%- endblock %}
