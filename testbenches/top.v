// The testbench of {{ c.name }}. README.md in the core's folder has the commands that run it.
//
// Each public module has a testbench of its own below. That testbench reads the module's inputs from tb/MODULE_given.hex, compares the outputs with tb/MODULE_expected.hex, and prints PASS or FAIL. The expected values come from cyclogen's software model, not from the RTL.
//
// Command    {{ c.command }}

{% include "rtl/hdl/prologue.v" %}

module {{ c.name }}_tb;
  wire {{ v::range(benches.len()) }} finished, failed;
{% for bench in benches %}
  {{ c.name }}_{{ bench.module.role }}_tb u_{{ bench.module.role }} (.finished(finished[{{ loop.index0 }}]), .failed(failed[{{ loop.index0 }}]));
{%- endfor %}

  initial begin
    if ($test$plusargs("waves")) begin
      $dumpfile("{{ c.name }}.vcd");
      $dumpvars;
    end
    #1 wait (&finished);
    if (|failed) $stop;
    $finish;
  end
endmodule
{%- for bench in benches %}
{%- let module = c.name ~ "_" ~ bench.module.role %}

module {{ module }}_tb (
  output wire finished,
  output wire failed
);
{%- for port in bench.module.ports %}
  wire {% if port.vector %}{{ v::range(port.width) }} {% endif %}{{ port.name }};
{%- endfor %}

  {{ module }} dut ({% for port in bench.module.ports %}.{{ port.name }}({{ port.name }}){% if !loop.last %}, {% endif %}{% endfor %});
{% if let Some(test) = bench.line %}
{%- include "../testbenches/line/bench.v" %}
{%- else if let Some(stream) = bench.module.stream %}
{%- include "../testbenches/stream_bench.v" %}
{%- else if let Some((_, adapter)) = bench.bus %}
{%- include "../testbenches/bus/bench.v" %}
{%- else if let Some(d) = bench.ram %}
{%- include "../testbenches/ram_bench.v" %}
{%- else %}
{%- if let Some(shape) = bench.segments %}
  // A segment's CRC is valid only if a frame ended in that segment, so other CRCs are masked.
  wire {{ v::range(bench.module.width("crc")) }} done_crc;

  genvar segment;
  generate
    for (segment = 0; segment < {{ shape.count }}; segment = segment + 1) begin : g_segment
      assign done_crc[segment*{{ shape.crc_bits() }} +: {{ shape.crc_bits() }}] = done[segment] ? crc[segment*{{ shape.crc_bits() }} +: {{ shape.crc_bits() }}] : {{ v::zero(shape.crc_bits()) }};
    end
  endgenerate
{% endif %}
  {{ c.name }}_table_check #(
{%- endif %}
    .NAME("{{ module }}"),
    .SUMMARY({
      {{ self::pass_message(module, bench.summary) }} }),
    .GIVEN_FILE("tb/{{ module }}_given.hex"),
    .EXPECTED_FILE("tb/{{ module }}_expected.hex"),
    .GIVEN_BITS({{ v::total(bench.inputs) }}), .GIVEN_ROWS({{ bench.given.rows }}), .EXPECTED_BITS({{ v::total(bench.outputs) }}), .EXPECTED_ROWS({{ bench.expected.rows }}),
    .FLAGS({{ v::hex(v::total(bench.outputs), bench.flags) }})
  ) u_check (
{%- if let Some(test) = bench.line %}
{%- include "../testbenches/line/ports.v" %}
{%- else if bench.bus.is_some() %}
    .clk(clk), .reset(reset), .done(finished), .failed(failed), .store(store), .store_addr(wr_addr), .word(word), .irq(irq){% for port in self::bus_ports(bench.module) %}, .{{ port.name }}({{ port.name }}){% endfor %}
{%- else %}
    .clk({% if bench.module.latency.is_some() %}clk{% endif %}), .done(finished), .failed(failed),
{%- if bench.module.stream.is_some() %}
{%- include "../testbenches/stream_ports.v" %}
{%- endif %}
{%- if bench.ram.is_some() %}
{%- include "../testbenches/ram_ports.v" %}
{%- else %}
    .given({ {{ bench.inputs|join(", ") }} }),
    .actual({ {% if bench.segments.is_some() %}done, good, done_crc{% else %}{{ bench.outputs|join(", ") }}{% endif %} })
{%- endif %}
{%- endif %}
  );
endmodule
{%- endfor %}

{% include "rtl/hdl/epilogue.v" %}
