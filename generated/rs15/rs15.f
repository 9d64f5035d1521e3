rtl/rs15_encoder.v
rtl/rs15_syndrome.v
rtl/rs15_decoder.v
rtl/rs15_solver.v
rtl/rs15_inverse.v
rtl/rs15_product.v
