{#- Sums the whole frame, and compares the result with that of a good frame. #}

  // ---- The CRC of the whole frame is computed, and compared with the residue ----

  wire [DATA_W-1:0] beat = data_reg[AHEAD*DATA_W +: DATA_W];
  wire [LANES-1:0] is_payload = payload_reg[AHEAD*LANES +: LANES];
  wire [DATA_W-1:0] beat_payload = mask_lanes(is_payload, beat);
  wire beat_valid = full_reg[AHEAD];
  wire beat_last = last_reg[AHEAD];
  wire beat_tail = tail_reg[AHEAD];  // The beat holds the last lane of the payload.
  wire beat_long_enough, beat_empty;
{%- if wide %}
  wire [PAD_W-1:0] beat_padding;
{%- endif %}
{%- if tags > 0 %}
  wire {{ v::range(tags) }} beat_tag;
{%- endif %}
  wire [CRC_W-1:0] crc;

  assign { {% if tags > 0 %}beat_tag, {% endif %}beat_long_enough, beat_empty{% if wide %}, beat_padding{% endif %} } = marks_reg[AHEAD*MARKS_W +: MARKS_W];
{%- if d.mirrored %}

  // The lanes of this CRC have the opposite bit order to the payload, so they are reversed here.
  reg [DATA_W-1:0] summed;
{%- let places = v::each("place", "DATA_W", m.width("s_axis_tdata")) %}
  integer {{ places.variables() }};

  always @* begin
    {{ places }} summed[place] = is_payload[place/LANE_W] ? beat[place] : beat[(place/LANE_W+1)*LANE_W-1-place%LANE_W];
  end
{%- endif %}

  {{ c.name }}_{{ d.engine }} u_engine (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .valid(beat_valid), .last(beat_last),
    .empty(beat_empty), .data({% if d.mirrored %}summed{% else %}beat{% endif %}), .crc(crc)
  );
{%- if wide %}

  // The engine also takes in the zeros that fill the last beat, so the residue depends on their
  // count.
  function [CRC_W-1:0] residue;
    input [PAD_W-1:0] zeros;
    case (zeros)
{%- for residue in d.residues %}
      {% if loop.last %}default{% else %}{{ v::dec(d.shape.padding_bits(), loop.index0) }}{% endif %}: residue = {{ v::hex(d.expected.to.width, residue) }};
{%- endfor %}
    endcase
  endfunction

  wire [CRC_W-1:0] beat_residue = residue(beat_padding);
{%- else %}

  wire [CRC_W-1:0] beat_residue = {{ v::hex(d.expected.to.width, d.residues[0]) }};
{%- endif %}
{{ parts::delay(d.valid) }}
{{- parts::delay(d.expected) }}
  wire [CRC_W-1:0] difference = crc ^ {{ d.expected.to }};
{%- call parts::stage(d.wrong) %}{ {% for lane in (0..d.shape.trailer).rev() %}|difference[{{ lane }}*LANE_W +: LANE_W]{% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{{- parts::delay(d.data) }}
{{- parts::delay(d.keep) }}
{{- parts::delay(d.long_enough) }}
{{- parts::delay(d.last) }}
{{- parts::delay(d.tail) }}
{%- if let Some(tag) = d.tag %}
{{- parts::delay(tag) }}
{%- endif %}
