rtl/hamming_encoder.v
rtl/hamming_syndrome.v
rtl/hamming_decoder.v
rtl/hamming_gf_add.v
rtl/hamming_gf_mul.v
