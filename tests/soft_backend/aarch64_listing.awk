# Follows what each register and stack word holds through the generated AArch64 functions, and stops
# at the first instruction that could leak data or harm the caller.
#
# A register holds "data", "pointer", "stack" at the offset in place[], or the name of the register
# whose value it was at the call.

function reject(reason) {
    print name " " reason ":" $0
    rejected = 1
    exit 1
}

function set(register, content) {
    if (register == "x18") reject("the platform's register is changed")
    if (register == "sp" && content != "stack") reject("sp is lost")
    holds[register] = content
}

function point_to_stack(register, offset) {
    set(register, "stack")
    place[register] = offset
    if (offset < -LARGEST_FRAME) reject("the frame is too large")
}

# word[] is the mnemonic, `count` registers, the base and an offset.
function transfer(count,    base, at, k, is_after) {
    base = word[count + 2]
    at = word[count + 3]
    if (words != count + 3 || at !~ /^-?[0-9]+$/ || holds[base] !~ /^(pointer|stack)$/)
        reject("an address depends on data")
    is_after = $0 ~ /\], #/
    if ((is_after || /!$/) && base != "sp") reject("a pointer moves")
    if (/!$/) {
        point_to_stack(base, place[base] + at)
        at = 0
    }
    if (holds[base] == "stack") {
        on_stack(count, place[base] + (is_after ? 0 : at))
    } else if (word[1] ~ /^ld/) {
        for (k = 1; k <= count; k++) set(word[k + 1], "data")
    }
    if (is_after) point_to_stack(base, place[base] + at)
}

function on_stack(count, at,    k) {
    if (at < place["sp"] || at + 8 * count > 0) reject("an access lies outside the frame")
    for (k = 1; k <= count; k++) {
        if (word[1] ~ /^ld/) set(word[k + 1], at in stack ? stack[at] : "data")
        else stack[at] = holds[word[k + 1]] ~ /^x/ ? holds[word[k + 1]] : "data"
        at += 8
    }
}

BEGIN {
    # Half of what ffm2_wipe_stack() wipes; the interpreter's frames lie above.
    LARGEST_FRAME = 1792
}

/^ffm2_.*:$/ {
    name = $1
    functions++
    is_first = 1
    is_signed = 0
    split("", stack)
    for (k = 0; k <= 30; k++) holds["x" k] = k <= 2 ? "pointer" : k <= 18 ? "data" : "x" k
    point_to_stack("sp", 0)
    next
}

/^(\/\*.*\*\/|\.L[A-Za-z0-9]+:|)$/ { next }
/^\t\.(arch|section|text|balign|globl|hidden|type|size|cfi_[a-z_]+)( |$)/ { next }
/^\t\.(long|quad|asciz) / && name == "" { next }

{
    text = $0
    gsub(/[],#![]/, " ", text)
    words = split(text, word, " ")
    if (is_first && $0 !~ /^\thint #(25|34)$/) reject("a call cannot land here with BTI")
    is_first = 0
}

/^\thint #34$/ { next }
/^\thint #(25|29)$/ {
    if (holds["x30"] != "x30" || place["sp"] != 0 || is_signed != (word[2] == 29))
        reject("the return address is not signed and checked in turn")
    is_signed = !is_signed
    next
}
/^\t(ld|st)r x/ { transfer(1); next }
/^\t(ld|st)p x/ { transfer(2); next }
/^\tadrp x[0-9]+, \.L/ { set(word[2], "pointer"); next }
/^\tadd x[0-9]+, x[0-9]+, :lo12:/ && holds[word[3]] == "pointer" { set(word[2], "pointer"); next }
/^\tmov / && holds[word[3]] == "stack" { point_to_stack(word[2], place[word[3]]); next }
/^\tsub sp, sp, #[0-9]+$/ { point_to_stack("sp", place["sp"] - word[4]); next }
/^\t(mul|umulh|adds?|adcs?|subs?|sbcs?|and|csetm) [^;]*$/ { set(word[2], "data"); next }

/^\tret$/ {
    for (k = 19; k <= 30; k++)
        if (holds["x" k] != "x" k) reject("x" k " is not the caller's")
    if (place["sp"] != 0 || is_signed) reject("the frame is still open")
    returns++
    name = ""
    next
}

{ reject("this may branch, or take a time that depends on data") }

END {
    if (rejected) exit 1
    if (functions == 0 || returns != functions) reject("not every function was followed to its end")
    print functions " functions have no branch and no address from data, and keep to the ABI."
}
