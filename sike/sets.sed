# The one reader of the parameters.c files, for those who cannot compile them: CMake and Python.
# `sed -n -f sets.sed FILE` prints a line for each set: its name, its OID, and any e2 and e3.
/^ *\.name = /h
/^ *\.oid = /H
/^ *\.e[23] = /H
/^    },$/{
    g
    s/ *\.[a-z23]* = //g
    s/[",]//g
    y/\n/ /
    p
}
