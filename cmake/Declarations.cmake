# The software paths, the parameter sets and the RTL's designs are each declared once, outside
# CMake. This reads them from there.

# ffm2_read_lines(variable command...): what it prints, at the top of the checkout.
function(ffm2_read_lines variable)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE text
                  COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "[^\n]+" lines "${text}")
  set(${variable} ${lines} PARENT_SCOPE)
endfunction()

ffm2_read_lines(FFM2_CPUS sed -n "s/^  *X(\\([A-Za-z0-9_]*\\),.*/\\1/p" soft_backend/cpu.h)

# Sets FFM2_SIKE_PRIMES to p434 and so on, FFM2_EXPONENTS_p434 to its e2 and e3, and writes
# sike/sets.h.
function(ffm2_read_parameter_sets)
  ffm2_read_lines(lines sed -n -f sike/sets.sed ${ARGN})
  foreach(list primes sets sidh_sets compressed_sets)
    set(${list} "")
  endforeach()
  set(next " \\\n    X")
  foreach(line IN LISTS lines)
    if(line MATCHES "^SIKE(p[0-9]+) ([0-9.]+) ([0-9]+) ([0-9]+)$")
      set(prime ${CMAKE_MATCH_1})
      list(APPEND primes ${prime})
      set(FFM2_EXPONENTS_${prime} ${CMAKE_MATCH_3} ${CMAKE_MATCH_4} PARENT_SCOPE)
      string(APPEND sets "${next}(SIKE${prime}, sike${prime}, \"${CMAKE_MATCH_2}\", argument)")
      string(APPEND sidh_sets "${next}(SIDH${prime}, sidh${prime}, SIKE${prime}, argument)")
    elseif(line MATCHES "^SIKE(p[0-9]+_compressed) ([0-9.]+)$")
      string(APPEND compressed_sets
             "${next}(SIKE${CMAKE_MATCH_1}, sike${CMAKE_MATCH_1}, \"${CMAKE_MATCH_2}\", argument)")
    else()
      message(FATAL_ERROR "parameters.c, ${line}: each set needs .name = \"SIKEpNNN\", .oid and, "
                          "unless it is compressed, .e2 and .e3, as plain values on lines of their "
                          "own and in that order")
    endif()
  endforeach()
  configure_file(sike/sets.h.in sike/sets.h @ONLY)
  set(FFM2_SIKE_PRIMES ${primes} PARENT_SCOPE)
endfunction()
set(parameters sike/formulas/parameters.c sike/formulas/compressed/parameters.c)
ffm2_read_parameter_sets(${parameters})

# FFM2_RTL_core and so on: the files of each design. The glob is there to notice a new file.
file(GLOB_RECURSE any_rtl CONFIGURE_DEPENDS rtl/*.sv)
ffm2_read_lines(designs rtl/sources.sh)
foreach(design IN LISTS designs)
  ffm2_read_lines(FFM2_RTL_${design} rtl/sources.sh ${design})
  list(TRANSFORM FFM2_RTL_${design} PREPEND "${PROJECT_SOURCE_DIR}/")
endforeach()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             soft_backend/cpu.h sike/sets.sed ${parameters} rtl/sources.sh)
