{#- What the checkers of both ends share. Each defines SOURCE_IS_LINE, `beat`, `is_complete`, and the
    tasks `start_over` and `watch_sink`. The one that `receives` also has `watch_source` and `end_pass`. #}
{% include "../testbenches/roll.v" %}

  // The source and the sink each keep a random "mood" for a spell. Moods 0 and 1 never wait, 2 waits
  // one clock in four, and 3 waits three in four. Mood 4 rests for the whole spell, which on the
  // payload side may be longer than a frame.
  task choose_mood;
    input is_line;
    output integer spell, mood;
    begin
      roll;
      mood = rough ? {24'd0, random[7:0]} % 5 : 0;
      spell = 1 + {12'd0, random[31:12]} % (is_line || random[8] ? 64 : 2 * FRAME_BEATS * LINE_PERIOD / clk_period + 2);
    end
  endtask

  function is_willing;
    input integer mood;
    is_willing = mood < 2 || (mood == 2 ? |random[25:24] : mood == 3 && &random[25:24]);
  endfunction

  task drive_source;
    begin
      if (source_spell == 0) choose_mood(SOURCE_IS_LINE, source_spell, source_mood);
      source_spell = source_spell - 1;
      roll;
      if (taken || !s_valid) begin
        s_valid = sent < GIVEN_ROWS && settling == 0 && is_willing(source_mood);
        given = s_valid ? given_rows[sent][GIVEN_BITS-1:0] : ~given_rows[clock % GIVEN_ROWS][GIVEN_BITS-1:0];
      end
    end
  endtask

  task drive_sink;
    begin
      if (sink_spell == 0) choose_mood(!SOURCE_IS_LINE, sink_spell, sink_mood);
      sink_spell = sink_spell - 1;
      roll;
      m_ready = !SINK_STALLS || is_willing(sink_mood);
    end
  endtask

  // The next edge of either clock, or of both. The ports are looked at just before the edge.
  task tick;
    integer elapsed;
    begin
      elapsed = s_wait < m_wait ? s_wait : m_wait;
      {s_turn, m_turn} = {s_wait == elapsed, m_wait == elapsed};
      s_wait = s_turn ? s_period : s_wait - elapsed;
      m_wait = m_turn ? m_period : m_wait - elapsed;
      #3 if (reset) begin
        if (s_ready !== 1'b0) fail("s_axis_tready is not low during a reset", 0);
      end else begin
        if (^{s_ready, m_valid} === 1'bx) fail("m_axis_tvalid or s_axis_tready is X", 0);
        if (s_turn) begin
          taken = s_valid && s_ready;
{%- if receives %}
          watch_source;
{%- endif %}
          if (taken && sent == 0) start_clock = clock;
          if (taken) {sent, quiet} = {sent + 32'd1, 32'd0};
        end
        if (m_turn) begin
          if (held && (!m_valid || beat !== held_beat)) fail("the output changed while m_axis_tready was low", 0);
          watch_sink;
          {held, held_beat} = {m_valid && !m_ready, beat};
        end
      end
      #1 {s_clk, m_clk} = {s_turn, m_turn};
      #5 {s_clk, m_clk} = 2'b00;
      #1 if (s_turn) drive_source;
      if (m_turn) drive_sink;
      if (s_period < m_period ? m_turn : s_turn) begin
        clock = clock + 1;
        quiet = quiet + 1;
        if (settling > 0) settling = settling - 1;
      end
    end
  endtask

  // Holds the resets for this many cycles of the slower clock, and then starts the vectors again.
  task restart;
    input integer cycles;
    begin
      reset = 1'b1;
      slower = clock + cycles;
      while (clock < slower) tick;
      {reset, s_valid, taken, held} = 4'b0000;
      {sent, quiet, start_clock} = {64'd0, clock};
      // A reset takes some clocks to cross, and a receiver ignores the line until then.
      settling = TWO_CLOCKS && SOURCE_IS_LINE ? 24 : 0;
      roll;
      reset_clock = clock + 2 + {1'b0, random[30:0]} % (3 * FRAME_BEATS * LINE_PERIOD / (clk_period > LINE_PERIOD ? clk_period : LINE_PERIOD) + 2);
      start_over;
    end
  endtask

  // The first pass has the slowest clk that is allowed, and no pauses. Later passes have a faster clk,
  // random pauses on both sides, and resets.
  initial begin
    {s_clk, m_clk, s_valid, m_ready, taken} = 5'b00000;
    given = {GIVEN_BITS{1'b0} };
    random = SEED ^ 32'h9e3779b9 | 32'd1;
    {clock, sent, settling, quiet} = 128'd0;
    reset = 1'b1;
    load;
    for (pass = 0; pass < PASSES && !failed; pass = pass + 1) begin
      rough = pass > 0;
      clk_period = !TWO_CLOCKS || pass == 0 ? SLOWEST_PERIOD : pass == 1 ? SLOWEST_PERIOD * 31 / 32 : (SLOWEST_PERIOD < LINE_PERIOD ? SLOWEST_PERIOD : LINE_PERIOD) * 5 / 8;
      if (clk_period == 0) clk_period = 1;
      {s_period, m_period} = SOURCE_IS_LINE ? {32'd0 + LINE_PERIOD, clk_period} : {clk_period, 32'd0 + LINE_PERIOD};
      {s_wait, m_wait, source_spell, sink_spell} = {s_period, m_period, 64'd0};
      patience = 4 * LATENCY + 40 * FRAME_BEATS + DRAIN + 1000;
      resets = rough ? 2 : 0;
      #1 restart(pass == 0 ? 8 : 1);
      while (!failed && !(sent == GIVEN_ROWS && is_complete && quiet > 40 + DRAIN)) begin
        tick;
        if (quiet > patience) fail("timed out, because a frame or the lock's end did not come", 0);
        if (resets > 0 && clock >= reset_clock) begin
          resets = resets - 1;
          restart(1);
        end
      end
{%- if receives %}
      end_pass;
{%- endif %}
    end
    if (!failed) begin
      $display("PASS %0s: %0s", NAME, SUMMARY);
      $write("     sent at the line's full rate, then again with random pauses and resets");
      if (TWO_CLOCKS) $write(", at 3 ratios of the clocks");
      $write("\n");
    end
    done = 1'b1;
  end
