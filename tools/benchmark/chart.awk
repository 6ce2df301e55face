# Draws the SIKEp751 table of ffm2_compare as stacked bars, in SVG.
BEGIN { FS = " *\\| *"; split("#1b6ca8 #4aa3df #a9d4f5", ours, " "); split("#555 #888 #c4c4c4", theirs, " ") }
$2 ~ /, ms$/ { wanted = $2 == "SIKEp751, ms"; next }
wanted && /^\| / {
    # Kept in order of the sum.
    for (at = ++rows; at > 1 && sum[at - 1] > $6 + 0; at--) {
        row[at] = row[at - 1]
        sum[at] = sum[at - 1]
    }
    row[at] = $0
    sum[at] = $6 + 0
}

function text(x, y, anchor, words) {
    printf "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, words
}

END {
    if (rows == 0) {
        print "chart.awk: found no table of SIKEp751" > "/dev/stderr"
        exit 1
    }
    left = 190
    width = 400
    # A bar over twelve times the shortest is cut off, so that the others stay readable.
    for (k = 1; k <= rows && sum[k] <= 12 * sum[1]; k++) {
        scale = width / sum[k]
    }
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"750\" height=\"%d\"", 50 + 28 * rows
    print " font-family=\"sans-serif\" font-size=\"13\">"
    print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    text(375, 22, "middle", "SIKEp751: key generation, encapsulation and decapsulation (shorter is faster)")
    for (k = 1; k <= rows; k++) {
        $0 = row[k]
        x = left
        y = 12 + 28 * k
        text(left - 8, y + 15, "end", $2)
        for (part = 1; part <= 3; part++) {
            size = $(2 + part) * scale
            size = x + size > left + width ? left + width - x : size
            printf "<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"20\" fill=\"%s\"/>\n",
                x, y, size, $2 ~ /^ffm2 / ? ours[part] : theirs[part]
            x += size
        }
        text(x + 6, y + 15, "start", $6 " ms" (sum[k] > 12 * sum[1] ? " (cut off)" : ""))
    }
    print "</svg>"
}
