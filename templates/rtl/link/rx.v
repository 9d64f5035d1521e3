{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Takes a frame and gives its payload. On the tlast beat m_axis_tuser is 1 if a codeword was
// uncorrectable or the CRC is wrong: the frame must be sent again.
//
//   s_axis --> deinterleaver --> decoder --> check the CRC --> m_axis
{%- endblock %}

{% block circuit %}
{% include "rtl/link/seal.v" %}

  wire [M-1:0] frame_tdata = in_data;
  wire frame_tvalid = s_axis_tvalid;
  wire [M-1:0] coded_tdata, sealed_tdata;
  wire {{ v::range(d.status_bits) }} status;
  wire frame_tready, coded_tvalid, coded_tready, coded_tlast, sealed_tvalid, sealed_tlast;
  wire sealed_tready = run;
  wire unused_flags = &{1'b0, coded_tready, coded_tlast, sealed_tlast, status};

  {{ c.name }}_deinterleaver u_deinterleaver (
{{- parts::connect(c, "frame", "coded") }}
  );

  {{ c.name }}_decoder u_decoder (
{{- parts::connect(c, "coded", "sealed") }},
    .m_axis_tuser(status)
  );

  assign s_axis_tready = frame_tready;
  assign step = run && sealed_tvalid;
  assign symbol = sealed_tdata;

  // ---- The last payload symbol waits here until the CRC has passed ----

  reg bad_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg [M-1:0] data_out_reg;
  wire bad = bad_reg || status[0] || !slot_payload && symbol != trailer;
{{ parts::state(c, 1, "bad_reg", 0, "step", "bad && !slot_last") }}
{{ parts::state(c, 1, "valid_out_reg", 0, "run", "sealed_tvalid && (slot_last || slot_payload && !slot_payload_end)") }}

  always @(posedge clk) if (run) begin
    if (slot_payload) data_out_reg <= symbol;
    last_out_reg <= slot_last;
    bad_out_reg <= slot_last && bad;
  end

  assign {out_valid, out_last} = {valid_out_reg, last_out_reg};
  assign {out_user, out_data} = {bad_out_reg, data_out_reg};
{%- endblock %}
