{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/chase/pieces.v" as chase -%}
{% block about %}
// A soft decision for each received bit comes in on s_axis. It is a signed value: negative means 1,
// and the magnitude says how reliable the bit is. The decoded message goes out on m_axis.
//
// Chase's algorithm makes test words from the signs, by flipping the {{ d.soft.positions }} least reliable bits in
// every combination. A tester decodes each test word to a candidate codeword. The candidate's
// distance is the sum of the magnitudes of the bits in which it differs from the signs. The
// candidate with the smallest distance wins.
//
// On the tlast beat, m_axis_tuser[0] is 1 if no test word could be decoded. If m_axis_tuser[0] is
// 0, the higher bits give the number of bits in which the winner differs from the signs.
//
//   s_axis --> ranking --> test words --> locator --> distances --> nearest --> (+) --> m_axis
//         +--> magnitudes ------------------------------^                        ^
//         +--> signs ------------------------------------------------------------+
{%- endblock %}

{% block circuit %}
  localparam CHECK_W = {{ d.code.r() }};  // Bits in a remainder by g(x), which is a word's syndrome.
  localparam VALUE_W = {{ d.soft.bits }};
  localparam PLACE_W = {{ d.place_bits }};  // A place is a bit's index in the word. The first bit has place 0.
  localparam DISTANCE_W = {{ d.distance_bits }};
  localparam DOUBTFUL = {{ d.soft.positions }};  // The number of least reliable bits, which are tried both ways.
  localparam ERRORS = {{ d.code.t() }};
  localparam TESTERS = {{ d.testers }};  // Test words that are decoded in parallel, in one round.
  localparam [PLACE_W-1:0] NONE = {PLACE_W{1'b1} };

  function [VALUE_W-1:0] magnitude;
    input [VALUE_W-1:0] value;
    magnitude = value[VALUE_W-1] ? -value : value;
  endfunction

  // ---- Timing, counted from a block's last beat ----

  wire is_last;
  wire take = in_valid && in_ready;
  reg [{{ d.stages.chosen }}:1] ended_reg;  // Bit i is set i clocks after a block's last beat.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) ended_reg <= {{ v::zero(d.stages.chosen) }};
    else if (run) ended_reg <= {ended_reg[{{ v::last(d.stages.chosen) }}:1], take && is_last};
  end
{%- if d.waits %}

  // A block's last beat waits until the testers have done all {{ d.rounds }} rounds of the previous block.
  reg busy_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) busy_reg <= 1'b0;
    else if (run) busy_reg <= (take && is_last) || (busy_reg && !ended_reg[{{ v::last(d.rounds) }}]);
  end

  assign in_ready = run && !(busy_reg && is_last);
{%- else %}

  assign in_ready = run;
{%- endif %}

  // The inputs of the testers. These registers are loaded once for each block.
  reg [CHECK_W-1:0] remainder_reg;  // The syndrome of the signs.
  // For each doubtful bit, with the least reliable in the low bits: what flipping the bit adds to
  // the syndrome, the bit's magnitude, and its place.
  reg [DOUBTFUL*CHECK_W-1:0] columns_reg;
  reg [DOUBTFUL*VALUE_W-1:0] doubts_reg;
  reg [DOUBTFUL*PLACE_W-1:0] places_reg;
{%- if d.code.extend %}
  reg odd_reg;  // The signs fail the overall parity check.
  reg [VALUE_W-1:0] added_reg;  // The magnitude of the overall parity bit.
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
