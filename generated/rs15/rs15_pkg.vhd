-- Declares the Verilog modules of rs15 as VHDL components, for a mixed-language project.
-- Written by cyclogen. This file is yours to use freely.

library ieee;
use ieee.std_logic_1164.all;

package rs15_pkg is

  -- adds parity to each message
  component rs15_encoder
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(3 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(3 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- checks a word for errors by computing its syndrome (the value of the received word at each root of g(x), the first root in the low bits)
  component rs15_syndrome
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(3 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(23 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- corrects up to 3 wrong symbols in each codeword, using a Berlekamp-Massey solver with 5 multipliers and a divider, then a Chien search
  component rs15_decoder
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(3 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(3 downto 0);
      m_axis_tuser : out std_logic_vector(2 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

end package;
