{%- let (merges, scrubs) = (d.options.byte_write, d.options.scrub) %}
  // ---- Requests ----

  reg filling_reg;  // Zeros are being written, after a reset.
  reg open_reg;  // Requests are taken.
  reg [ADDR_W-1:0] walk_reg;  // The next word to fill{% if scrubs %} or to scrub{% endif %}.
  reg write_reg;  // data_reg is to be written at address_reg.
  reg [ADDR_W-1:0] address_reg;
  reg [DATA_W-1:0] data_reg;
{%- if merges %}
  reg fetch_reg;  // A byte write reads its word.
  reg {{ v::range(d.bytes.len()) }} strobes_reg;
  wire merge, merge_write;  // That word has come, and it is good to write.
{%- endif %}
{%- if scrubs %}
  wire scrub_read, scrub_write, scrub_done;
{%- endif %}
{%- if merges || scrubs %}
  wire [DATA_W-1:0] old_data;  // A corrected word on its way back.
{%- endif %}
{%- if d.options.single_port %}
  reg read_turn_reg;  // A read goes first if both are offered.

  wire may_write = open_reg && !(rd_valid && read_turn_reg);
  wire may_read = open_reg && !(wr_valid && !read_turn_reg);
  wire write_taken = wr_valid && may_write;
  wire read_taken = rd_valid && may_read;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) read_turn_reg <= 1'b0;
    else if (open_reg && wr_valid && rd_valid) read_turn_reg <= !read_turn_reg;
  end

  assign wr_ready = may_write && {{ c.running }};
  assign rd_ready = may_read && {{ c.running }};
{%- else %}

  wire write_taken = wr_valid && open_reg;
  wire read_taken = rd_valid && open_reg;

  assign wr_ready = open_reg && {{ c.running }};
  assign rd_ready = open_reg && {{ c.running }};
{%- endif %}

  wire last_zero = filling_reg && walk_reg == LAST;
{%- if merges %}
  wire partial = write_taken && !(&wr_strb);
{%- endif %}
{{- parts::delay(d.filled, "") }}
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      filling_reg <= 1'b1;
      open_reg <= 1'b0;
      walk_reg <= {{ v::zero(d.address_bits) }};
      write_reg <= 1'b0;
{%- if merges %}
      fetch_reg <= 1'b0;
{%- endif %}
    end else begin
      if (last_zero) filling_reg <= 1'b0;
      open_reg <= {{ d.filled.to }} || {% if merges %}merge || (open_reg && !partial){% else %}open_reg{% endif %};
      if (filling_reg{% if scrubs %} || scrub_done{% endif %}) walk_reg <= {% if d.has_gap %}walk_reg == LAST ? {{ v::zero(d.address_bits) }} : {% endif %}walk_reg + {{ v::dec(d.address_bits, 1) }};
      write_reg <= filling_reg || {% if merges %}(write_taken && !partial) || merge_write{% else %}write_taken{% endif %}{% if scrubs %} || scrub_write{% endif %};
{%- if merges %}
      fetch_reg <= partial;
{%- endif %}
    end
  end

  always @(posedge clk) begin
{%- if merges %}
    // A byte write keeps its address and its own bytes until the others come.
    if (filling_reg || open_reg) address_reg <= write_taken ? wr_addr : walk_reg;
    if (open_reg) strobes_reg <= wr_strb;
{%- for (low, bits) in d.bytes %}
    if (filling_reg) data_reg[{{ low }} +: {{ bits }}] <= {{ v::zero(bits) }};
    else if (open_reg || !strobes_reg[{{ loop.index0 }}]) data_reg[{{ low }} +: {{ bits }}] <= write_taken ? wr_data[{{ low }} +: {{ bits }}] : old_data[{{ low }} +: {{ bits }}];
{%- endfor %}
{%- else %}
    address_reg <= write_taken ? wr_addr : walk_reg;
    data_reg <= filling_reg ? {{ v::zero(d.codec.message_bits) }} : {% if scrubs %}write_taken ? wr_data : old_data{% else %}wr_data{% endif %};
{%- endif %}
  end
{%- if d.flip.is_some() %}

  reg [WORD_W-1:0] flip_reg;
  always @(posedge clk) {% if merges %}if (filling_reg || open_reg) {% endif %}flip_reg <= write_taken ? wr_flip : {{ v::zero(d.codec.word_bits) }};
{%- endif %}

  wire reads = read_taken{% if merges %} || fetch_reg{% endif %}{% if scrubs %} || scrub_read{% endif %};
  wire [ADDR_W-1:0] read_address = {% if merges %}fetch_reg ? address_reg : {% endif %}{% if scrubs %}rd_valid ? rd_addr : walk_reg{% else %}rd_addr{% endif %};
