# Draws the output of pipeline_trace.sv as SVG: a row for each multiplication and a column for each
# cycle. Work stays in order, so the n-th group of events of a kind belongs to the n-th row.

$3 ~ /^(in|out|product|quotient|remainder)$/ { cycle_of[$1, $3, count[$1, $3]++] = $2 }

function x_of(cycle) { return LEFT + cycle * CELL }

function text(x, y, anchor, words) {
    printf "<text x='%d' y='%d' text-anchor='%s'>%s</text>\n", x, y, anchor, words
}

function box(from, to, y, kind) {
    if (to > CYCLES) to = CYCLES
    if (from >= to) return
    printf "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n",
           x_of(from), y, (to - from) * CELL - 1, ROW - 4, colour[kind]
}

# Returns the height at which the next drawing starts.
function draw(core, top,    rows, bottom, row, cycle, k, kind, i, y) {
    rows = count[core, "in"]
    text(8, top, "start", "<tspan font-weight='bold'>core=" core "</tspan>")
    top += 8
    bottom = top + rows * ROW + 4
    for (row = 0; row < rows; row++) {
        y = top + row * ROW
        text(LEFT - 6, y + 10, "end", "pair " (row + 1))
        box(cycle_of[core, "in", row], cycle_of[core, "out", row], y, "flight")
        box(cycle_of[core, "out", row], cycle_of[core, "out", row] + 1, y, "out")
    }
    text(LEFT - 6, bottom + 10, "end", "multiplier")
    for (k = 1; k <= 3; k++) {
        kind = kinds[k]
        for (i = 0; i < count[core, kind]; i++) {
            cycle = cycle_of[core, kind, i]
            box(cycle, cycle + 1, top + int(i * rows / count[core, kind]) * ROW, kind)
            box(cycle, cycle + 1, bottom, kind)
        }
    }
    for (cycle = 0; cycle < CYCLES; cycle += 5) {
        text(x_of(cycle) + CELL / 2, bottom + ROW + 10, "middle", cycle)
    }
    return bottom + 4 * ROW
}

END {
    LEFT = 76; CELL = 12; ROW = 16; CYCLES = 70
    split("product quotient remainder flight out", kinds)
    split("a · b|quotient|remainder|in flight|result", labels, "|")
    split("#0072b2 #e69f00 #009e73 #e4e4e4 #222222", colours)
    printf "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'", x_of(CYCLES) + 10,
           (count["paper", "in"] + count["fast", "in"] + 11) * ROW
    print " font-family='sans-serif' font-size='12'>"
    print "<rect width='100%' height='100%' fill='white'/>"
    for (k = 1; k <= 5; k++) colour[kinds[k]] = colours[k]
    y = draw("fast", draw("paper", 20)) - ROW
    for (k = 1; k <= 5; k++) {
        box(10 * (k - 1), 10 * (k - 1) + 1, y, kinds[k])
        text(x_of(10 * (k - 1) + 1) + 4, y + 10, "start", labels[k])
    }
    text(x_of(CYCLES), y + 10, "end", "one column is one cycle")
    print "</svg>"
}
