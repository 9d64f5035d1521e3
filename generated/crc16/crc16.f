rtl/crc16_crc.v
rtl/crc16_crc_step.v
rtl/crc16_crc_append.v
rtl/crc16_crc_check.v
rtl/crc16_skid_buffer.v
rtl/crc16_crc_append_engine.v
rtl/crc16_crc_check_engine.v
