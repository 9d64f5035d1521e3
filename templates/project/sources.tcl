# Adds the RTL of {{ c.name }} to a Vivado or Quartus project.
# Open the project, and source this file in the Tcl console. Only Quartus has set_global_assignment.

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
