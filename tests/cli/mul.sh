#!/bin/bash
# Products of numbers on the command line and in files.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

# The specification's p434.
p=0x2341F271773446CFC5FD681C520567BC65C783158AEA3FDC1767AE2FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF
minus_one=${p%F}E

prints 42 mul 6 7
prints 0x2a mul 0X6 7
prints 100 mul --hex 10 0x10
prints 0 mul 0 000123
prints 0x1 mul -a SIKEp434 "$minus_one" "$minus_one"
prints 0x1 mul -a p434 "$minus_one" "$minus_one"
refuses "is not below the prime of SIKEp434" mul -a P434 1 $p
misused "or a prime such as p434" mul -a p435 1 1
exits 0 selftest --quick -a p503
holds stdout SIKEp503
misused "SIKEp434_compressed" selftest -a p434
# 2^216 3^137 = p + 1
prints 1 mul -a SIKEp434 105312291668557186697918027683670432318895095400549111254310977536 \
    232066203043628532565045340531182604896544238770765380550355483363

refuses "is not below the prime of SIKEp434" mul -a SIKEp434 1 $p
refuses "is not below the prime of SIKEp751" mul "$(printf '9%.0s' {1..1000})" 1
refuses "from 1 to 1000 digits, not 1001" mul "$(printf '0%.0s' {1..1001})" 1
refuses "write 0x in front, or give --hex" mul 1f 2
refuses "'.' is not a decimal digit" mul 1.5 2
refuses "'-' is not a decimal digit" mul -- -1 2
misused "two numbers or --in" mul 3

printf '# pairs\n2 3\n0xff,2 # hexadecimal\n\t5;\t5\n' > pairs
prints $'6\n0x1fe\n25' mul --in pairs
prints $'6\n0x1fe\n25' mul --in - < pairs
echo "1 2 3" >> pairs
refuses "pairs: line 5: expected two numbers, but found 3" mul --in pairs
refuses "there is no pair" mul --in - <<< "# nothing"

# More than two batches.
awk 'BEGIN { for (k = 0; k < 2500; k++) print k, k + 1 }' > pairs
prints "$(awk '{ print $1 * $2 }' pairs)" mul --in pairs
