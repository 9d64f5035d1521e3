{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Each group arrives as four words of 64 bits, and its first word brings one more bit. So the words of group g start g + 1 bits later than a multiple of 64. A shifter makes them into plain words, and every five of those fill four beats of 80 bits. A codeword's last 20 bits get a beat of their own.
//
// The beats are made unevenly, and the encoder takes them unevenly, so a queue lies between. Reading starts only when the queue has a head start. After that the line has no gap, as long as the source keeps up.
//
//   s_axis --> shift --> five words into four beats --> queue --> m_axis
{%- endblock %}

{% block circuit %}
{%- let (address, count) = (d.queue.address_bits(), v::count_bits(v::ends(d.most))) %}
  wire take = in_valid && in_ready;
  reg [1:0] place_reg;  // The place of the next word in its group.
  reg [4:0] groups_left_reg;  // The groups after that word's own, in its codeword.
  reg [2:0] fifth_reg;  // The number of that word in its codeword, modulo 5.
  reg is_last_group_reg;
  wire ends_group = &place_reg;
  wire ends_codeword = ends_group && is_last_group_reg;
  reg [2:0] valid_reg;  // One bit for each stage of the shifter.
  reg [3:0] last_reg;  // The same for a codeword's last word, and one clock more.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {place_reg, groups_left_reg, fifth_reg, is_last_group_reg} <= {2'd0, 5'd19, 3'd0, 1'b0};
      {valid_reg, last_reg} <= 7'd0;
    end else begin
      {valid_reg, last_reg} <= {valid_reg[1:0], take, last_reg[2:0], take && ends_codeword};
      if (take) {place_reg, fifth_reg} <= {place_reg + 1'b1, fifth_reg[2] ? 3'd0 : fifth_reg + 1'b1};
      if (take && ends_group) begin
        groups_left_reg <= is_last_group_reg ? 5'd19 : groups_left_reg - 1'b1;
        is_last_group_reg <= groups_left_reg == 5'd1;
      end
    end
  end

  // ---- The shifter, which never stalls ----

  reg [83:0] window_reg;  // A word, above the 20 bits before it.
  reg [4:0] shift_reg;
  reg [1:0] fine_shift_reg;
  reg [66:0] coarse_reg;
  reg [63:0] word_reg, previous_reg;
  reg [19:0] rest_reg;  // A codeword's last bits.
  reg [2:0] fifth_1_reg, fifth_2_reg;
  reg [1:0] beat_reg;  // Which of its four beats a run of five words completes.
  reg completes_reg;

  always @(posedge clk) if (take) window_reg <= {in_data[64:1], place_reg == 2'd0 ? {in_data[0], window_reg[83:65]} : window_reg[83:64]};
  always @(posedge clk) if (last_reg[0]) rest_reg <= window_reg[83:64];
  always @(posedge clk) if (valid_reg[1]) {word_reg, previous_reg} <= {coarse_reg[{5'd0, fine_shift_reg} +: 64], word_reg};

  always @(posedge clk) begin
    {shift_reg, fine_shift_reg} <= {groups_left_reg, shift_reg[1:0]};
    coarse_reg <= shift_reg[4] ? window_reg[82:16] : window_reg[{3'd0, shift_reg[3:2], 2'd0} +: 67];
    {fifth_1_reg, fifth_2_reg} <= {fifth_reg, fifth_1_reg};
    {beat_reg, completes_reg} <= {fifth_2_reg[1:0] - 1'b1, |fifth_2_reg};
  end

  // ---- The queue ----

  // A codeword's first word completes no beat, so the queue is free to take rest_reg in its place.
  wire [127:0] words = {word_reg, previous_reg};
  wire [79:0] beat = words[{1'b0, beat_reg, 4'd0} +: 80];
  wire writes = valid_reg[2] && completes_reg || last_reg[3];
{{- parts::array(d.queue, "queue") }}
  reg {{ v::range(address) }} write_at_reg, read_at_reg;
  reg {{ v::range(count) }} stored_reg;  // The beats in the queue.
  reg {{ v::range(count) }} promised_reg;  // The same with the beats that are on their way.
  reg started_reg, out_valid_reg;
  reg [79:0] data_reg;
  wire reads = run && started_reg && |stored_reg;
  wire promises = take && |fifth_reg || last_reg[0];
  assign in_ready = promised_reg < {{ v::dec(count, d.most) }};

  always @(posedge clk) if (writes) queue[write_at_reg] <= {beat[79:20], last_reg[3] ? rest_reg : beat[19:0]};
  always @(posedge clk) if (reads) data_reg <= queue[read_at_reg];

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {write_at_reg, read_at_reg} <= {2{ {{ v::zero(address) }} } };
      {stored_reg, promised_reg} <= {2{ {{ v::zero(count) }} } };
      {started_reg, out_valid_reg} <= 2'b00;
    end else begin
      if (writes) write_at_reg <= write_at_reg + 1'b1;
      if (reads) read_at_reg <= read_at_reg + 1'b1;
      if (writes != reads) stored_reg <= writes ? stored_reg + 1'b1 : stored_reg - 1'b1;
      if (promises != reads) promised_reg <= promises ? promised_reg + 1'b1 : promised_reg - 1'b1;
      started_reg <= started_reg || writes && write_at_reg == {{ v::dec(address, v::last(d.head_start)) }};
      if (run) out_valid_reg <= reads;
    end
  end

  assign out_valid = out_valid_reg;
  assign out_data = data_reg;
{%- endblock %}
