{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Adds the errors to each beat. The block's last beat of output then waits in the output register
// until the rest has been scanned too, and leaves with the verdict.
{%- endblock %}

{% block body %}
{%- let (width, given, status) = (m.width("fix_received"), m.width("out_data"), m.width("out_user")) %}
{%- let errors = m.has("out_error") && m.has("fix_error") %}
  localparam DATA_W = {{ width }};
  localparam OUT_W = {{ given }};

  wire [DATA_W-1:0] fixed = fix_received{% if m.has("fix_error") %} ^ fix_error{% endif %};
{%- let (message, error, received) = (d.message.clone(), d.beside("error"), d.beside("received")) %}
{{- parts::declare(message) }}
{%- if d.remainder_bits > 0 %}

  // The message is the corrected word divided by g(x).
  reg {{ v::range(d.remainder_bits) }} remainder_reg;
  always @(posedge clk) if (run && fix_valid) {message_reg, remainder_reg} <= divide(scan_first ? {{ v::zero(d.remainder_bits) }} : remainder_reg, fixed);
{%- else if d.divides %}
  always @(posedge clk) if (run) message_reg <= divide(fixed);
{%- else %}
{%- call parts::drive(message) %}fixed[DATA_W-1 -: OUT_W]{% endcall %}
{%- if given < width %}
  wire unused_parity = &{1'b0, fixed};
{%- endif %}
{%- endif %}
{%- if errors %}
{% call parts::stage(error) %}fix_error[DATA_W-1 -: OUT_W]{% endcall %}
{%- endif %}
{%- let bits_of = v::spread("bits_of", m.width("scan_units"), d.unit_bits) %}
{%- if m.has("scan_units") %}
{{ bits_of }}
{%- endif %}
{%- let masked = m.has("scan_units") || m.has("scan_coded") %}
{%- if masked %}

  // The bits of the beat that are given out as they were corrected.
  wire [OUT_W-1:0] kept = {% if m.has("scan_units") %}{{ bits_of.of("scan_units") }}{% if m.has("scan_coded") %} & {% endif %}{% endif %}{% if m.has("scan_coded") %}scan_coded{% endif %};
{%- endif %}
{%- if m.has("scan_added") %}

  // The verdict says whether the added bit was wrong, which no search looks at.
{%- call parts::stage(received) %}fix_received{% endcall %}
  wire [OUT_W-1:0] added_error = scan_added & {OUT_W{in_extra} };
  wire [OUT_W-1:0] added_bit = (scan_added & {{ received }}) ^ added_error;
{%- endif %}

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

  assign {out_valid, out_last, out_user, out_data} = {valid_reg, last_reg, user_reg, data_reg};
{%- if let Some(keep) = m.output("keep") %}

  reg {{ v::range(keep.width) }} keep_reg;
  always @(posedge clk) if (run && scan_keep) keep_reg <= scan_units;
  assign out_keep = keep_reg;
{%- endif %}
{%- if let Some(id) = m.output("id") %}

  reg {{ v::range(id.width) }} id_reg;
  always @(posedge clk) if (run) id_reg <= scan_id;
  assign out_id = id_reg;
{%- endif %}
{%- if errors %}

  reg [OUT_W-1:0] error_out_reg;
  always @(posedge clk) if (run && scan_keep) error_out_reg <= {% if masked %}({{ error }} & kept){% else %}{{ error }}{% endif %}{% if m.has("scan_added") %} | added_error{% endif %};
  assign out_error = error_out_reg;
{%- else if m.has("out_error") %}
  assign out_error = {OUT_W{1'b0} };
{%- endif %}
{%- endblock %}
