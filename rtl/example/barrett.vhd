-- An example for tools/try-core.sh: Barrett's multiplication in VHDL, with the prime from
-- ffm2_prime_pkg. Its reset leaves the data alone, for which it gets a warning.
--
--   tools/try-core.sh --param "mu=2^(2*Bits)/P" barrett.vhd
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.ffm2_prime_pkg.all;

entity barrett is
  generic (
    mu : std_logic_vector(Bits downto 0) := (others => '0')  -- 2^(2 * Bits) / P
  );
  port (
    clk    : in  std_logic;
    reset  : in  std_logic;
    go     : in  std_logic;
    x, y   : in  std_logic_vector(Bits - 1 downto 0);
    busy   : out std_logic;
    output : out std_logic_vector(Bits - 1 downto 0)
  );
end entity;

architecture rtl of barrett is
  type state_type is (idle, estimate, subtract, reduce_once, reduce_twice);

  signal state    : state_type;
  signal product  : unsigned(2 * Bits - 1 downto 0);
  signal quotient : unsigned(Bits downto 0);      -- At most 2 short
  signal rest     : unsigned(Bits + 1 downto 0);  -- So below 3P
begin
  busy   <= '0' when state = idle else '1';
  output <= std_logic_vector(rest(Bits - 1 downto 0));

  process (clk)
  begin
    if rising_edge(clk) then
      case state is
        when idle =>
          if go = '1' then
            product <= unsigned(x) * unsigned(y);
            state   <= estimate;
          end if;
        when estimate =>
          quotient <= resize(shift_right(product(2 * Bits - 1 downto Bits - 1) * unsigned(mu),
                                         Bits + 1), Bits + 1);
          state    <= subtract;
        when subtract =>
          rest  <= resize(product - quotient * P, Bits + 2);
          state <= reduce_once;
        when others =>  -- Always twice, so that the time tells nothing
          if rest >= P then
            rest <= rest - P;
          end if;
          state <= reduce_twice when state = reduce_once else idle;
      end case;
      if reset = '1' then
        state <= idle;
      end if;
    end if;
  end process;
end architecture;
