-- Declares the Verilog modules of crc16 as VHDL components, for a mixed-language project.
-- Written by cyclogen. This file is yours to use freely.

library ieee;
use ieee.std_logic_1164.all;

package crc16_pkg is

  -- computes the CRC of a message, 16 bits per clock
  component crc16_crc
    port (
      clk : in std_logic;
      rst : in std_logic;
      valid : in std_logic;
      data : in std_logic_vector(15 downto 0);
      crc : out std_logic_vector(15 downto 0)
    );
  end component;

  -- advances a CRC by 16 bits, with no clock
  component crc16_crc_step
    port (
      crc_in : in std_logic_vector(15 downto 0);
      data : in std_logic_vector(15 downto 0);
      crc_out : out std_logic_vector(15 downto 0)
    );
  end component;

  -- appends a CRC to each frame
  component crc16_crc_append
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(15 downto 0);
      s_axis_tkeep : in std_logic_vector(1 downto 0);
      s_axis_tlast : in std_logic;
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(15 downto 0);
      m_axis_tkeep : out std_logic_vector(1 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- checks each frame's CRC, and removes it
  component crc16_crc_check
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(15 downto 0);
      s_axis_tkeep : in std_logic_vector(1 downto 0);
      s_axis_tlast : in std_logic;
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(15 downto 0);
      m_axis_tuser : out std_logic_vector(0 downto 0);
      m_axis_tkeep : out std_logic_vector(1 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

end package;
