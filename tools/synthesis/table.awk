# Turns lines "design name value" into two tables in Markdown, with the published rivals' figures.
# A design is core.CORE.PRIME or axi.CORE.PRIME.

function published(design, title, part, pairs,    count, words, i) {
    add(design, title, part)
    count = split(pairs, words, " ")
    for (i = 1; i < count; i += 2) figure[design, words[i]] = words[i + 1]
}

function add(design, title, part,    words) {
    split(design, words, ".")
    designs[++total] = design
    table[design] = words[1]
    prime[design] = words[3]
    label[design] = title " | " words[3] " | " part
    if (!(words[3] in known)) known[primes[++prime_count] = words[3]]
}

function cell(design, name, format,    text) {
    if (!((design, name) in figure)) return " |"
    text = sprintf(format, figure[design, name])
    while (text ~ /^[0-9][0-9][0-9][0-9]/) sub(/[0-9][0-9][0-9]($|,)/, ",&", text)
    return " " text " |"
}

# `columns` has a heading, a name and a format for each, with ";" between all of them.
function print_table(kind, columns,    count, words, i, k, row, rule, design) {
    count = split(columns, words, ";")
    row = "| Design | Prime | Part |"
    rule = "|---|---|---|"
    for (k = 1; k < count; k += 3) { row = row " " words[k] " |"; rule = rule "--:|" }
    print row "\n" rule
    for (i = 0; i < prime_count * total; i++) {
        design = designs[i % total + 1]
        if (table[design] != kind || prime[design] != primes[int(i / total) + 1]) continue
        if (!((kind, prime[design]) in routed)) continue
        row = "| " label[design] " |"
        for (k = 1; k < count; k += 3) row = row cell(design, words[k + 1], words[k + 2])
        print row
    }
}

BEGIN {
    # Table I of Jeon and Jeon. Its "latency" for their own design is that of a second result.
    published("core.jeon.p751", "Jeon and Jeon", "Virtex-7",
              "dsp 576 lut 30970 ff 31476 mhz 111 latency 50 cycles_per_product 25")
    published("core.11.p751", "Their [11]", "Virtex-7",
              "dsp 128 mhz 167 latency 100 cycles_per_product 69")
    published("core.jeon.p771", "Jeon and Jeon", "Kintex-7",
              "dsp 576 lut 31014 ff 31541 mhz 100 latency 50 cycles_per_product 25")
    published("core.15.p771", "Their [15]", "Virtex-7",
              "dsp 729 lut 63173 ff 38976 mhz 60 latency 18 cycles_per_product 1 rate 58.8")
    # From their abstract, and from the SIKE specification.
    published("axi.tian.p751", "Tian, Wu and Wang", "Virtex-7", "mhz 155.8 ms 9.3")
    published("axi.koziel.p751", "Koziel and others", "Kintex UltraScale+",
              "dsp 512 cycles 4540000 mhz 296.9 ms 15.3")
    routed["core", "p771"] # Table I's fastest entry is always shown
}

!($1 in table) {
    split($1, part, ".")
    add($1, "`" part[2] "`", "Artix-7")
    routed[part[1], part[3]]
    has_blocks += part[1] == "axi"
}

$2 == "encaps" || $2 == "decaps" { figure[$1, "cycles"] += $3 }

{ figure[$1, $2] = $3 }

END {
    for (design in table) {
        mhz = figure[design, "mhz"]
        if (table[design] == "core") {
            if (!((design, "rate") in figure)) {
                figure[design, "rate"] = mhz / figure[design, "cycles_per_product"]
            }
            figure[design, "ns"] = 1000 / figure[design, "rate"]
            figure[design, "rate_a_dsp"] = 1000 * figure[design, "rate"] / figure[design, "dsp"]
            figure[design, "latency_ns"] = 1000 * figure[design, "latency"] / mhz
        } else {
            if (!((design, "ms") in figure)) {
                figure[design, "ms"] = figure[design, "cycles"] / mhz / 1000
            }
            if ((design, "dsp") in figure) {
                figure[design, "area_time"] = figure[design, "dsp"] * figure[design, "ms"]
            }
        }
    }
    size = "DSPs;dsp;%d;LUTs;lut;%d;Flip-flops;ff;%d;"
    print_table("core", size "MHz;mhz;%.1f;Latency, ns;latency_ns;%.0f;**ns a product**;ns;%.1f;" \
                "Million products a second;rate;%.1f;" \
                "Thousand a second for each DSP;rate_a_dsp;%.1f")
    if (!has_blocks) exit
    print ""
    print_table("axi", size "Block RAMs;ram;%d;MHz;mhz;%.1f;Cycles;cycles;%d;**ms**;ms;%.1f;" \
                "DSPs × ms;area_time;%.0f")
}
