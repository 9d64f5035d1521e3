{%- import "rtl/memory/mask.v" as masks %}
  // ---- The decoder and the answers ----
{{ parts::delay(d.data_address, "") }}
{{- parts::delay(d.answer_address, "") }}
{%- if d.has_gap %}
{{- parts::delay(d.outside, "") }}
{%- endif %}

  wire [WORD_W-1:0] stored = {% if let Some(forward) = d.forward %}{{ forward[0].to }} ? {{ forward[1].to }} : {% endif %}mem_rd_data;
  reg [WORD_W-1:0] fetched_reg;
  always @(posedge clk) fetched_reg <= stored{{ masks::mask(d.codec, d.has_address_mask, d.data_address.to) }};

  wire [DATA_W-1:0] decoded;
  wire corrected, failed;
{%- if d.codec.decoder_clocks > 0 %}
  wire {{ v::range(d.codec.status_bits) }} status;
  wire [2:0] unused_decoder;

  {{ c.name }}_decoder u_decoder (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tdata(fetched_reg), .s_axis_tvalid(1'b1), .s_axis_tready(unused_decoder[0]),
    .m_axis_tdata(decoded), .m_axis_tuser(status), .m_axis_tlast(unused_decoder[1]), .m_axis_tvalid(unused_decoder[2])
  );

  assign {corrected, failed} = {|status && !status[0], status[0]};
{%- else %}

  {{ c.name }}_decode_word u_decoder (.codeword(fetched_reg), .message(decoded), .corrected(corrected), .uncorrectable(failed));
{%- endif %}

  wire [DATA_W+1:0] verdict = { {% if d.has_gap %}failed || {{ d.outside.to }}, corrected && !{{ d.outside.to }}{% else %}failed, corrected{% endif %}, decoded};
{{- parts::delay(d.answer, "") }}

  // These flags follow a read through the pipeline, and say who asked for it.
{{- parts::delay(d.user_answer, "") }}
{%- if d.options.byte_write %}
{{- parts::delay(d.merge_answer, "") }}
{%- endif %}
{%- if d.options.scrub %}
{{- parts::delay(d.scrub_answer, "") }}
{%- endif %}
  wire answered = q_valid{% if d.options.byte_write %} || {{ d.merge_answer.to }}{% endif %}{% if d.options.scrub %} || {{ d.scrub_answer.to }}{% endif %};

  assign q_valid = {{ d.user_answer.to }};
  assign {q_uncorrectable, q_corrected, q_data} = {{ d.answer.to }};
  assign error_valid = answered && (q_corrected || q_uncorrectable);
  assign {error_addr, error_fatal} = { {{ d.answer_address.to }}, q_uncorrectable};
{%- if d.options.byte_write %}

  // Fresh parity would make an uncorrectable word look good, so a byte write leaves it alone.
  wire is_sound = !q_uncorrectable;
{{- parts::delay(d.mergeable, "") }}
{{- parts::delay(d.merge, "") }}
  assign merge = {{ d.merge.to }};
  assign merge_write = merge && {{ d.mergeable.to }};
{%- if !d.options.scrub %}
  assign old_data = q_data;
{%- endif %}
{%- endif %}
