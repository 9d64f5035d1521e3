-- Declares the Verilog modules of hamming as VHDL components, for a mixed-language project.
-- Written by cyclogen. This file is yours to use freely.

library ieee;
use ieee.std_logic_1164.all;

package hamming_pkg is

  -- adds parity to each message
  component hamming_encoder
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(0 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(0 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- checks a word for errors by computing its syndrome (the remainder of the received word divided by g(x))
  component hamming_syndrome
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(0 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(2 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- corrects one wrong bit in each codeword, using a Meggitt decoder with 1 error pattern
  component hamming_decoder
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(0 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(0 downto 0);
      m_axis_tuser : out std_logic_vector(1 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- adds two elements of the field GF(2^3)
  component hamming_gf_add
    port (
      a : in std_logic_vector(2 downto 0);
      b : in std_logic_vector(2 downto 0);
      y : out std_logic_vector(2 downto 0)
    );
  end component;

  -- multiplies two elements of the field GF(2^3), modulo 0xb
  component hamming_gf_mul
    port (
      a : in std_logic_vector(2 downto 0);
      b : in std_logic_vector(2 downto 0);
      y : out std_logic_vector(2 downto 0)
    );
  end component;

end package;
