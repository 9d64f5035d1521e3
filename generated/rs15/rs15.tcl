# Adds the RTL of rs15 to a Vivado or Quartus project.
# Open the project, and source this file in the Tcl console. Only Quartus has set_global_assignment.

apply { {here} {
  foreach name {
    rtl/rs15_encoder.v
    rtl/rs15_syndrome.v
    rtl/rs15_decoder.v
    rtl/rs15_skid_buffer.v
    rtl/rs15_syndrome_sum.v
    rtl/rs15_decoder_intake.v
    rtl/rs15_decoder_syndrome.v
    rtl/rs15_decoder_solver.v
    rtl/rs15_decoder_solver_inverse.v
    rtl/rs15_decoder_scan.v
    rtl/rs15_decoder_search.v
    rtl/rs15_decoder_inverse.v
    rtl/rs15_decoder_product.v
    rtl/rs15_decoder_buffer.v
    rtl/rs15_decoder_verdict.v
    rtl/rs15_decoder_corrector.v
  } {
    set path [file join $here $name]
    if {[llength [info commands set_global_assignment]]} {
      set_global_assignment -name VERILOG_FILE $path
    } else {
      add_files -norecurse [list $path]
    }
  }
} } [file dirname [file normalize [info script]]]
