# Joins the C++ files that Verilator wrote in FOLDER into one, OUTPUT. Their names are not known
# when the build is configured, and one file parses Verilator's headers only once. What Verilator
# calls slow runs once for a model or a waveform, and optimising it takes a quarter of the time.

file(GLOB parts RELATIVE "${FOLDER}" "${FOLDER}/*.cpp")
set(often "")
set(once "")
foreach(part IN LISTS parts)
  if(part MATCHES "__Slow")
    string(APPEND once "#include \"${part}\"\n")
  else()
    string(APPEND often "#include \"${part}\"\n")
  endif()
endforeach()
file(WRITE "${OUTPUT}"
     "${often}#pragma GCC push_options\n#pragma GCC optimize 0\n${once}#pragma GCC pop_options\n")
