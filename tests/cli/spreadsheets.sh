#!/bin/bash
# Pairs for mul as spreadsheets save them. No row is ever dropped in silence.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

# clean TEXT [OPTION]...: with its escapes, the text gives the products of 2,3 and 4,2.
clean() {
    printf %b "$1" | tee table
    prints $'6\n8' mul --in table "${@:2}"
}

# spoiled WORDS TEXT [OPTION]...
spoiled() {
    printf %b "$2" | tee table
    refuses "table: $1" mul --in table "${@:3}"
}

error="is a spreadsheet's error cell"
for cell in '#DIV/0!' '#N/A' '#VALUE!' '#REF!' '#NAME?' '#NUM!' '#NULL!' '#SPILL!' '####' \
    '###########' Err:502 Fehler:504 '#WERT!' '#NV' '#¡VALOR!' '#¿NOMBRE?' '#ЗНАЧ!' '#Н/Д'; do
    for row in "$cell,7" "7,$cell" "$cell;$cell" "$cell\t7" "$cell 7" "\"$cell\",\"7\"" \
        "7,\"$cell\"" "$cell," ",$cell,7," "5,7,$cell" "$cell;1,2E+45"; do
        spoiled "line 2: \"$cell\" $error" "2,3\n$row\n4,2\n"
    done
    spoiled "line 1: \"$cell\" $error" "$cell,$cell\n2,3\n"
    spoiled "line 1: \"$cell\" $error" "$cell,ff\n2,3\n" --hex
done
spoiled "line 2: \"#N/A\" $error" '2\t3\n#N/A\t\n'
spoiled "line 2: \"#Error\" $error" '2,3\n#Error,7\n'
spoiled "line 2: \"#N/A\" $error" '2,3\n#N/A Invalid Security,7\n'
spoiled "line 2: \"# x\"" '2,3\n"# x",7\n'
spoiled "line 1: \"#YOK\" $error" '#YOK;7\n2;3\n'
spoiled "line 1: \"###\" $error" '###,7\n2,3\n'
spoiled "line 2: \"#ARVO!\" $error" 'sep=;\n#ARVO!;1,5\n2;3\n'
spoiled "line 2: \"#ARVO!\" $error" '2;3\n#ARVO!;1,2E+45\n'
spoiled "line 2: \"#ARVO!\" $error" '2,3\n#ARVO!,-7\n'
{ printf '\377\376' && printf '2\t3\r\n#ЗНАЧ!\t7\r\n' | iconv -f UTF-8 -t UTF-16LE; } > table
refuses "line 2: \"#????!\" $error" mul --in table

for comment in '# text' '#text' '#' '##' '########' '#### Section ####' '### 1' '#5 7' '#5,7' \
    '# 5,7' '#FF,7' '#0XFF;7' '##\t5\t7' '#### 5 7' '#TODO' '#TODO!' '#TODO 7' '#TODO!, later' \
    '#X,Y' '#a,b' '#N/A means none' '# #N/A,7' '#1.2E+45,7' '# "unclosed' '"# text, more",' '#,'; do
    clean "$comment\n2,3\n$comment\n4,2 $comment\n"
done
clean '2 3#text\n4,2,# text\n'
clean '2,3,#TODO\n4;2;##\n'

rounded="is rounded to scientific notation"
for options in "" --hex; do
    for cell in 1.2E+45 1.2e+45 1E+45 1.23457E+11 1.2E45; do
        for row in "$cell,7" "7;$cell" "\"$cell\",7" "$cell,$cell"; do
            spoiled "line 1: \"$cell\" $rounded" "$row\n2,3\n" $options
        done
    done
    spoiled "line 2: \"1,2E+45\" $rounded" '2,3\n"1,2E+45",7\n' $options
    spoiled "line 2: \"2E+45\" $rounded" '2;3\n1,2E+45;7\n' $options
    spoiled "line 3: \"1,2E+45\" $rounded" 'sep=;\n2;3\n1,2E+45;7\n' $options
done
refuses "$rounded" mul 1.2E+45 7
prints 3c8a mul --hex --in - <<< "1E45,2"

clean '"2","3"\n" 4 ";"2"\n'
clean '="2",="3"\n"4" "2"\n'
clean ',\n2,3\n;;\n"",""\n\t\t\n4,2\n,,\n'
clean '2,3,\n4;2;;\n'
clean ',2,3,""\n\t4\t2\t\n'
clean '\xEF\xBB\xBFsep=;\r\nx;y\r\n2;3\r\n4;2\r\n'
clean '"sep=|"\n2|3\n"4" | "2" # text\n'
clean 'sep=\t\n2\t3\n4\t2\n'
spoiled "line 2: expected two numbers, but found 1 word" 'sep=;\n1,5;\n'
spoiled "line 1: \"1,234\": ',' is not a decimal digit" '"1,234",5\n'
spoiled "line 1: \"\"2\": '\"' is not a decimal digit" '"2,3\n4,2"\n'
spoiled "line 2: expected two numbers, but found 1 word" '2,3\n"",7\n'

for header in a,b A\\tB 'x y' x1,x2 '"a","b",' 'Factor 1;Factor 2' 'left right # text' \
    'größe,höhe' '"the ""first"", mod p",second' ',,\n# text\na,b,note'; do
    clean "$header\n2,3\n4,2\n"
done
clean 'x,y\n2,3\n4,2\n' --hex
prints $'6e\n6' mul --hex --in - <<< $'a,b\n2,3'
refuses "there is no pair" mul --in - <<< "a,b"

# A first row that may be data, and a header in any other place.
for row in 1O,7 7,l2 x,7 1O,2O l23,O45 -1,-2 ff,ab ff,fg c,d 0xfg,0xgf NaN,NaN "'2,'3" 'x 5,7'; do
    spoiled "line 1: " "$row\n2,3\n"
done
for row in a,x ff,fg deadbeeg,cafebabz; do
    spoiled "line 1: " "$row\n2,3\n" --hex
done
spoiled "line 2: expected two numbers, but found names" '2,3\nx,y\n'
spoiled "line 2: expected two numbers, but found names" 'x,y\nmissing,missing\n2,3\n'
spoiled "line 2: " '2,3\nsep=;\n'

# Titles are passed over only above a header, and never a row that starts with a number.
for title in 'My pairs\n' Pairs 'Pairs,,\n,,' 'Run 7' \
    '"Products, mod p";\nExported 2024-01-02 10:30' \
    'sep=,\nCafé results, 2nd run' 'A table\n# text\n(decimal) factors'; do
    clean "$title\nx,y\n2,3\n4,2\n"
    clean "$title\nFactor 1,Factor 2\n2,3\n4,2\n" --hex
done
spoiled "line 1: " 'Run 7\n2,3\n'
spoiled "line 1: " '1O,x\nx,y\n2,3\n'
spoiled "line 2: " 'x y\nRun 7\n2,3\n'
spoiled "line 2: \"#N/A\" $error" 'My pairs\n#N/A,7\nx,y\n2,3\n'
spoiled "line 2: expected two numbers, but found names" 'ab,cd\nx,y\n2,3\n' --hex
