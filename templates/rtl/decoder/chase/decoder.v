{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/chase/pieces.v" as chase -%}
{% block about %}
// Takes a signed value for each bit, and gives the message of the nearest codeword that it finds.
// It flips each pattern of the {{ d.soft.positions }} least reliable bits, decodes that test word, and sums the
// magnitudes of the values whose signs the result goes against. On the tlast beat m_axis_tuser[0]
// is 1 if no test word could be decoded. Otherwise the bits above it count the signs changed.
//
//   s_axis --> ranking --> test words --> locator --> distances --> nearest --> (+) --> m_axis
//         +--> magnitudes ------------------------------^                        ^
//         +--> signs ------------------------------------------------------------+
{%- endblock %}

{% block circuit %}
  localparam CHECK_W = {{ d.code.r() }};
  localparam VALUE_W = {{ d.soft.bits }};
  localparam PLACE_W = {{ d.place_bits }};
  localparam DISTANCE_W = {{ d.distance_bits }};
  localparam DOUBTFUL = {{ d.soft.positions }};  // The least reliable bits, which are tried both ways.
  localparam ERRORS = {{ d.code.t() }};
  localparam LANES = {{ d.lanes }};
  localparam [PLACE_W-1:0] NONE = {PLACE_W{1'b1} };

  function [VALUE_W-1:0] magnitude;
    input [VALUE_W-1:0] value;
    magnitude = value[VALUE_W-1] ? -value : value;
  endfunction

  // ---- Time, which is counted from a block's last beat ----

  wire is_last;
  wire take = in_valid && in_ready;
  reg [{{ d.stages.chosen }}:1] ended_reg;  // Bit i is set i clocks after that beat.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) ended_reg <= {{ v::zero(d.stages.chosen) }};
    else if (run) ended_reg <= {ended_reg[{{ v::last(d.stages.chosen) }}:1], take && is_last};
  end
{%- if d.waits %}

  // A block may not end until the one before has had its {{ d.rounds }} rounds.
  reg busy_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) busy_reg <= 1'b0;
    else if (run) busy_reg <= (take && is_last) || (busy_reg && !ended_reg[{{ v::last(d.rounds) }}]);
  end

  assign in_ready = run && !(busy_reg && is_last);
{%- else %}

  assign in_ready = run;
{%- endif %}

  // What the trials start from. It is steady until the next block's.
  reg [CHECK_W-1:0] remainder_reg;
  reg [DOUBTFUL*CHECK_W-1:0] columns_reg;  // What each doubtful bit adds to that, the least reliable lowest.
  reg [DOUBTFUL*VALUE_W-1:0] doubts_reg;  // Their magnitudes.
  reg [DOUBTFUL*PLACE_W-1:0] places_reg;
{%- if d.code.extend %}
  reg odd_reg;  // The parity of the signs is wrong.
  reg [VALUE_W-1:0] added_reg;  // The magnitude of the parity bit.
{%- endif %}
{% if d.is_serial() %}
{%- include "rtl/decoder/chase/serial_ranking.v" %}
{%- else %}
{%- include "rtl/decoder/chase/word_ranking.v" %}
{%- endif %}
{% include "rtl/decoder/chase/trials.v" %}
{%- include "rtl/decoder/chase/nearest.v" %}
{% include "rtl/decoder/chase/output.v" %}
{%- endblock %}
