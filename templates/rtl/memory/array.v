{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if m.has("mem_addr") %}
// A plain RAM with one port. It is never asked to read and to write in one clock.
{%- else %}
// A plain RAM with a port for each side. It never has to read the word that is being written.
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
