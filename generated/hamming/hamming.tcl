# Adds the RTL of hamming to a Vivado or Quartus project.
# Open the project, and source this file in the Tcl console. Only Quartus has set_global_assignment.

apply { {here} {
  foreach name {
    rtl/hamming_encoder.v
    rtl/hamming_syndrome.v
    rtl/hamming_decoder.v
    rtl/hamming_gf_add.v
    rtl/hamming_gf_mul.v
    rtl/hamming_syndrome_sum.v
    rtl/hamming_skid_buffer.v
    rtl/hamming_decoder_intake.v
    rtl/hamming_decoder_syndrome.v
    rtl/hamming_decoder_scan.v
    rtl/hamming_decoder_search.v
    rtl/hamming_decoder_buffer.v
    rtl/hamming_decoder_verdict.v
    rtl/hamming_decoder_corrector.v
  } {
    set path [file join $here $name]
    if {[llength [info commands set_global_assignment]]} {
      set_global_assignment -name VERILOG_FILE $path
    } else {
      add_files -norecurse [list $path]
    }
  }
} } [file dirname [file normalize [info script]]]
