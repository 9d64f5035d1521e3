{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if m.has("mem_addr") %}
// The storage: a plain RAM with one port, which you may replace with a vendor's macro. It is never
// asked to read and to write in the same clock.
{%- else %}
// The storage: a plain RAM with a write port and a read port, which you may replace with a vendor's
// macro. It is never asked to read the word that is being written.
{%- endif %}
{%- endblock %}

{% block body %}
{{- parts::array(d.memory, "words") }}
  reg {{ v::range(d.memory.width) }} data_reg;

  always @(posedge clk) begin
{%- if m.has("mem_addr") %}
    if (mem_wr_en) words[mem_addr] <= mem_wr_data;
    else if (mem_rd_en) data_reg <= words[mem_addr];
{%- else %}
    if (mem_wr_en) words[mem_wr_addr] <= mem_wr_data;
    if (mem_rd_en) data_reg <= words[mem_rd_addr];
{%- endif %}
  end

  assign mem_rd_data = data_reg;
{%- endblock %}
