# Turns lines "design name value" into two tables in Markdown, with the published rivals' figures.
# A design is core.CORE.PRIME or axi.CORE.PRIME, and its path is in ns.

function published(design, title, pairs,    count, words, i) {
    titles[design] = title
    count = split(pairs, words, " ")
    for (i = 1; i < count; i += 2) figure[design, words[i]] = words[i + 1]
}

function add_column(table, design) {
    columns[table, ++width[table]] = design
}

function with_commas(text) {
    while (text ~ /^[0-9][0-9][0-9][0-9]/) sub(/[0-9][0-9][0-9]($|,)/, ",&", text)
    return text
}

function heading(table,    i, rule) {
    printf "| |"
    for (i = 1; i <= width[table]; i++) {
        printf " %s |", titles[columns[table, i]]
        rule = rule "--:|"
    }
    print "\n|---|" rule
}

function row(table, title, name, format,    i, design) {
    printf "| %s |", title
    for (i = 1; i <= width[table]; i++) {
        design = columns[table, i]
        if ((design, name) in figure) {
            printf " %s", with_commas(sprintf(format, figure[design, name]))
        }
        printf " |"
    }
    print ""
}

function size_rows(table) {
    heading(table)
    row(table, "DSP48E1", "dsp", "%d")
    row(table, "LUTs", "lut", "%d")
    row(table, "Flip-flops", "ff", "%d")
    row(table, "CARRY4", "carry", "%d")
    if (table == "axi") row(table, "Block RAMs of 36 kbit", "ram", "%d")
    row(table, "Largest fan-out", "fanout", "%d")
    row(table, "Longest path, ns", "path", "%.2f")
    row(table, "Clock, MHz", "mhz", "%.0f")
}

function print_cores(    i, design, rival) {
    for (i = 1; i <= width["core"]; i++) {
        design = columns["core", i]
        figure[design, "ns"] = figure[design, "cycles_per_product"] * 1000 / figure[design, "mhz"]
        figure[design, "rate"] = 1000 / figure[design, "ns"]
        figure[design, "latency_ns"] = figure[design, "latency"] * 1000 / figure[design, "mhz"]
        rival = "published." prime_of[design]
        if (rival in titles && rival != design) {
            figure[design, "even"] = figure[design, "cycles_per_product"] * figure[rival, "rate"]
        }
    }
    size_rows("core")
    row("core", "Latency, cycles", "latency", "%d")
    row("core", "Second of two results, cycle", "second_latency", "%d")
    row("core", "Cycles a product", "cycles_per_product", "%d")
    row("core", "Latency, ns", "latency_ns", "%.0f")
    row("core", "**ns a product**", "ns", "%.1f")
    row("core", "Million products a second", "rate", "%.1f")
    row("core", "Breaks even with the published core at, MHz", "even", "%.0f")
}

function print_blocks(    i, design) {
    for (i = 1; i <= width["axi"]; i++) {
        design = columns["axi", i]
        if ((design, "path") in figure) {
            figure[design, "cycles"] = figure[design, "encaps"] + figure[design, "decaps"]
            figure[design, "ms"] = figure[design, "cycles"] * figure[design, "path"] / 1e6
            figure[design, "even_tian"] = figure[design, "cycles"] / figure["tian", "ms"] / 1000
            figure[design, "even_koziel"] = figure[design, "cycles"] / figure["koziel", "ms"] / 1000
        }
        if ((design, "dsp") in figure) {
            figure[design, "area_time"] = figure[design, "dsp"] * figure[design, "ms"]
        }
    }
    size_rows("axi")
    row("axi", "Cycles", "cycles", "%d")
    row("axi", "**Encapsulation + decapsulation, ms**", "ms", "%.2f")
    row("axi", "DSP × ms", "area_time", "%.0f")
    row("axi", "Breaks even with Tian and others at, MHz", "even_tian", "%.0f")
    row("axi", "Breaks even with Koziel and others at, MHz", "even_koziel", "%.0f")
}

BEGIN {
    # Table I of Jeon and Jeon.
    published("published.p751", "p751: published, Virtex-7", "dsp 576 lut 30970 ff 31476 " \
              "mhz 111 latency 50 second_latency 57 cycles_per_product 25")
    published("published.p771", "p771: published, Kintex-7", "dsp 576 lut 31014 ff 31541 " \
              "mhz 100 latency 50 second_latency 57 cycles_per_product 25")
    # From their abstract, and from the SIKE specification.
    published("tian", "Tian and others, Virtex-7", "cycles 1450000 mhz 155.8 ms 9.3")
    published("koziel", "Koziel and others, Kintex UltraScale+",
              "dsp 512 cycles 4540000 mhz 296.9 ms 15.3")
    add_column("axi", "tian")
    add_column("axi", "koziel")
}

!($1 in titles) {
    split($1, part, ".")
    is_new_prime = part[1] == "core" && part[2] == "paper"
    has_rival = ("published." part[3]) in titles
    if (is_new_prime && has_rival) add_column("core", "published." part[3])
    titles[$1] = (is_new_prime && !has_rival ? part[3] ": " : "") "`" part[2] "`"
    prime_of[$1] = part[3]
    add_column(part[1], $1)
}

{ figure[$1, $2] = $3 }

$2 == "path" { figure[$1, "mhz"] = 1000 / $3 }

END {
    print_cores()
    if (width["axi"] > 2) {
        print ""
        print_blocks()
    }
}
