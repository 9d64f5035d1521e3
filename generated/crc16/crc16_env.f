${CRC16_DIR}/rtl/crc16_crc.v
${CRC16_DIR}/rtl/crc16_crc_step.v
${CRC16_DIR}/rtl/crc16_crc_append.v
${CRC16_DIR}/rtl/crc16_crc_check.v
${CRC16_DIR}/rtl/crc16_skid_buffer.v
${CRC16_DIR}/rtl/crc16_crc_append_engine.v
${CRC16_DIR}/rtl/crc16_crc_check_engine.v
