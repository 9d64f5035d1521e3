# Adds the RTL of {{ c.name }} to the open Vivado or Quartus project: source this file there.

apply { {here} {
  foreach name {
{%- for path in manifest.rtl %}
    {{ path }}
{%- endfor %}
  } {
    set path [file join $here $name]
    if {[llength [info commands set_global_assignment]]} {
      set_global_assignment -name VERILOG_FILE $path
    } else {
      add_files -norecurse [list $path]
    }
  }
} } [file dirname [file normalize [info script]]]
