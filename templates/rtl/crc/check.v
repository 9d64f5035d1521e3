{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Gives each frame without its CRC; m_axis_tuser is 1 on the tlast beat for a mismatch. A frame with
// no payload gives one beat with no tkeep bit set, flagged unless it is the right CRC of nothing.
//
//   s_axis --> look-ahead --+--> engine --> residue? --> m_axis_tuser
//                           +--> delay --> hold -------> m_axis_tdata
{%- endblock %}

{% block circuit %}
{% include "rtl/crc/bytes.v" %}

  assign s_axis_tready = run;

  // ---- Look-ahead: a beat moves on when a later one arrives, or its frame has ended ----

  localparam L = {{ d.lookahead }};  // Stages before the one in which payload and CRC are told apart.

  reg [L:0] full_reg, tail_reg, last_reg;
  reg [L-1:0] closed_reg;
  reg [(L+1)*B-1:0] payload_reg;
  reg [(L+1)*8*B-1:0] data_reg;
  reg [(L+1)*(P+2)-1:0] note_reg;

  // What would enter each stage.
  wire [L:0] offered = {full_reg[L-1:0], s_axis_tvalid};
  wire [L:0] closed = {closed_reg, 1'b0};
  wire [L:0] moving = offered & (closed | {(L+1){s_axis_tvalid} });
  wire [L:0] closing = offered & ~closed & {(L+1){s_axis_tlast} };
  wire [L:0] tail = {tail_reg[L-1:0], 1'b0};
  wire [L:0] last = {last_reg[L-1:0], s_axis_tlast};
  wire [(L+1)*B-1:0] payload = {payload_reg[L*B-1:0], {B{1'b1} } };
  wire [(L+1)*8*B-1:0] data = {data_reg[L*8*B-1:0], only(lanes, in_data)};

  // The bytes that exist, counted from L beats before the arriving one. A byte is payload if the
  // one C places after it exists.
  wire [(L+1)*B+C:0] present = { {(C+1){1'b0} }, lanes, {(L*B){1'b1} } };
  reg long_enough;
  integer back, stage;

  always @* begin
    long_enough = 1'b0;
    for (back = 0; back <= L; back = back + 1) begin
      long_enough = long_enough || closing[back] && present[(L-back)*B+C-1];
    end
  end

  wire [(L+1)*(P+2)-1:0] note = {note_reg[L*(P+2)-1:0], long_enough, !lanes[0], after(lanes)};
{{ parts::state(c, d.lookahead + 1, "full_reg", 0, "run", "moving | full_reg & ~{1'b1, moving[L:1]}") }}

  always @(posedge clk) if (run) begin
    for (stage = 0; stage < L; stage = stage + 1) begin
      if (moving[stage]) closed_reg[stage] <= closed[stage] || closing[stage];
    end
    for (stage = 0; stage <= L; stage = stage + 1) begin
      if (moving[stage]) begin
        data_reg[stage*8*B +: 8*B] <= data[stage*8*B +: 8*B];
        note_reg[stage*(P+2) +: P+2] <= note[stage*(P+2) +: P+2];
        last_reg[stage] <= last[stage];
        payload_reg[stage*B +: B] <= closing[stage] ? present[(L-stage)*B+C +: B] : payload[stage*B +: B];
        tail_reg[stage] <= closing[stage] ? present[(L-stage)*B+C] && !present[(L-stage+1)*B+C] : tail[stage];
      end
    end
  end

  // ---- The CRC of a good frame, its own CRC included, is a constant ----

  wire [8*B-1:0] beat = data_reg[L*8*B +: 8*B];
  wire [B-1:0] is_payload = payload_reg[L*B +: B];
  wire [P+1:0] ending = note_reg[L*(P+2) +: P+2];
  wire [8*C-1:0] crc;
{%- if d.mirrored %}

  // This CRC's own bytes have their bits in the opposite order to the payload's.
  reg [8*B-1:0] summed;
  integer place;

  always @* begin
    for (place = 0; place < 8*B; place = place + 1) summed[place] = is_payload[place/8] ? beat[place] : beat[place/8*8+7-place%8];
  end
{%- else %}
  wire [8*B-1:0] summed = beat;
{%- endif %}

  {{ c.name }}_crc_engine u_engine (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .valid(full_reg[L]), .last(last_reg[L]),
    .empty(ending[P]), .data(summed), .crc(crc)
  );

  // The constant, moved on by the zeros that filled the last beat.
  function [8*C-1:0] residue;
    input [P-1:0] zeros;
    case (zeros)
{%- for residue in d.residues %}
      {% if loop.last %}default{% else %}{{ v::dec(d.padding_bits, loop.index0) }}{% endif %}: residue = {{ v::hex(d.bits, residue) }};
{%- endfor %}
    endcase
  endfunction
{{ parts::trail(c, d.engine, "valid", "full_reg[L]") }}
{{ parts::delay(d.engine, d.bits, "expected", "residue(ending[P-1:0])") }}
{{- parts::delay(d.engine, 8 * d.lanes, "end_data", "only(is_payload, beat)") }}
{{- parts::delay(d.engine, d.lanes, "end_keep", "is_payload") }}
{{- parts::delay(d.engine, 3, "end_flags", "{ending[P+1], last_reg[L], tail_reg[L]}") }}

  // ---- The last payload beat waits here for the verdict ----

  wire end_valid = valid[{{ d.engine }}];
  wire end_long = end_flags[2];
  wire end_last = end_flags[1];
  wire end_tail = end_flags[0];
  reg waiting_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg [B-1:0] keep_out_reg;
  reg [8*B-1:0] data_out_reg;
{{ parts::state(c, 1, "waiting_reg", 0, "run && end_valid", "(waiting_reg || end_tail) && !end_last") }}
{{ parts::state(c, 1, "valid_out_reg", 0, "run", "end_valid && (end_last || end_keep[0] && !end_tail)") }}

  always @(posedge clk) if (run) begin
    if (!waiting_reg) {keep_out_reg, data_out_reg} <= {end_keep, end_data};
    last_out_reg <= end_last;
    bad_out_reg <= end_last && (!end_long || crc != expected);
  end

  assign {out_valid, out_last, out_user} = {valid_out_reg, last_out_reg, bad_out_reg};
  assign {out_keep, out_data} = {keep_out_reg, data_out_reg};
{%- endblock %}
