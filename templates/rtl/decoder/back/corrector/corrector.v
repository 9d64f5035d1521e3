{#- Corrects each beat, and holds the decoder's output register. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This last stage of the decoder repairs each received beat by XORing it with any error pattern
// that the search found. The verdict, which says whether the block was correctable, is known only
// after the whole block has been scanned, parity included. So the block's last output beat waits in
// the output register, and leaves with the verdict on out_user.
{%- endblock %}

{% block body %}
{%- let (width, given, status) = (m.width("fix_received"), m.width("out_data"), m.width("out_user")) %}
{%- let errors = m.has("out_error") && m.has("fix_error") %}
  localparam DATA_W = {{ width }};
  localparam OUT_W = {{ given }};

  wire [DATA_W-1:0] fixed = fix_received{% if m.has("fix_error") %} ^ fix_error{% endif %};
{%- let (message, error, received) = (d.message.clone(), d.beside("error"), d.beside("received")) %}
{%- include "rtl/decoder/back/corrector/message.v" %}
{%- if errors %}
{% call parts::stage(error) %}fix_error[DATA_W-1 -: OUT_W]{% endcall %}
{%- endif %}
{%- let masked = m.has("scan_units") || m.has("scan_coded") %}
{%- include "rtl/decoder/back/corrector/masks.v" %}

  wire ends_frame = scan_last{% if m.has("scan_frame_last") %} && scan_frame_last{% endif %};
  reg valid_reg, last_reg;
  reg [OUT_W-1:0] data_reg;
  reg {{ v::range(status) }} user_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= scan_valid && (scan_last || (scan_keep && !scan_tail));
  end

  always @(posedge clk) if (run) begin
    if (scan_keep) data_reg <= {% if masked %}({{ message }} & kept){% else %}{{ message }}{% endif %}{% if m.has("scan_added") %} | added_bit{% endif %}{% if m.has("scan_filled") %} | scan_filled{% endif %};
    last_reg <= ends_frame;
    user_reg <= ends_frame ? { {% if m.has("in_bits") %}in_bits, {% endif %}in_changes, in_failed} : {{ v::zero(status) }};
  end

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_user = user_reg;
  assign out_data = data_reg;
{%- include "rtl/decoder/back/corrector/sidebands.v" %}
{%- endblock %}
