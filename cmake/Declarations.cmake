# The parameter sets and the software paths are each declared once, in C. This reads them from there.

# ffm2_read_declared(variable file pattern): the pattern's group, from each line that starts with it.
function(ffm2_read_declared variable file pattern)
  set(file "${PROJECT_SOURCE_DIR}/${file}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" text)
  string(REGEX MATCHALL "\n +${pattern}" values "${text}")
  list(TRANSFORM values REPLACE "\n +${pattern}" "\\1")
  set(${variable} ${values} PARENT_SCOPE)
endfunction()

ffm2_read_declared(FFM2_CPUS soft_backend/cpu.h "X\\(([A-Za-z0-9_]+),")

# Sets FFM2_SIKE_PRIMES to p434 and so on, FFM2_EXPONENTS_p434 to its e2 and e3, and writes
# sike/sets.h.
function(ffm2_read_parameter_sets file compressed_file)
  ffm2_read_declared(primes ${file} "\\.name = \"SIKE(p[0-9]+)\",")
  ffm2_read_declared(oids ${file} "\\.oid = \"([0-9.]+)\",")
  ffm2_read_declared(twos ${file} "\\.e2 = ([0-9]+),")
  ffm2_read_declared(threes ${file} "\\.e3 = ([0-9]+),")
  set(sets "")
  set(sidh_sets "")
  set(compressed_sets "")
  foreach(prime oid e2 e3 IN ZIP_LISTS primes oids twos threes)
    if(NOT (prime AND oid AND e2 AND e3))
      message(FATAL_ERROR "${file}: each set needs .name = \"SIKEpNNN\", .oid, .e2 and .e3, "
                          "as plain values on lines of their own")
    endif()
    set(FFM2_EXPONENTS_${prime} ${e2} ${e3} PARENT_SCOPE)
    string(APPEND sets " \\\n    X(SIKE${prime}, sike${prime}, \"${oid}\", argument)")
    string(APPEND sidh_sets " \\\n    X(SIDH${prime}, sidh${prime}, SIKE${prime}, argument)")
  endforeach()
  ffm2_read_declared(names ${compressed_file} "\\.name = \"(SIKEp[0-9]+_compressed)\",")
  ffm2_read_declared(oids ${compressed_file} "\\.oid = \"([0-9.]+)\",")
  foreach(name oid IN ZIP_LISTS names oids)
    string(TOLOWER ${name} lower_case)
    string(APPEND compressed_sets " \\\n    X(${name}, ${lower_case}, \"${oid}\", argument)")
  endforeach()
  configure_file("${PROJECT_SOURCE_DIR}/sike/sets.h.in" sike/sets.h @ONLY)
  set(FFM2_SIKE_PRIMES ${primes} PARENT_SCOPE)
endfunction()
ffm2_read_parameter_sets(sike/formulas/parameters.c sike/formulas/compressed/parameters.c)
