# Adds the RTL of crc16 to a Vivado or Quartus project.
# Open the project, and source this file in the Tcl console. Only Quartus has set_global_assignment.

apply { {here} {
  foreach name {
    rtl/crc16_crc.v
    rtl/crc16_crc_step.v
    rtl/crc16_crc_append.v
    rtl/crc16_crc_check.v
    rtl/crc16_skid_buffer.v
    rtl/crc16_crc_append_engine.v
    rtl/crc16_crc_check_engine.v
  } {
    set path [file join $here $name]
    if {[llength [info commands set_global_assignment]]} {
      set_global_assignment -name VERILOG_FILE $path
    } else {
      add_files -norecurse [list $path]
    }
  }
} } [file dirname [file normalize [info script]]]
