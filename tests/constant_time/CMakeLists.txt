# Each check is built with the planted leaks of leak.c, which an argument switches on.
function(constant_time_check name)
  add_executable(${name} ${name}.c leak.c)
  target_link_libraries(${name} PRIVATE ffm2_soft)
  target_link_options(${name} PRIVATE LINKER:--wrap=ffm2_invert,--wrap=ffm2_read_digit)
endfunction()

constant_time_check(timing_check)
target_link_libraries(timing_check PRIVATE m)

if(FFM2_SANITIZE STREQUAL "memory")
  # The sanitizer cannot follow assembly, but does follow the machine that interprets it.
  constant_time_check(msan_check)
  target_link_libraries(msan_check PRIVATE ffm2_emulated)
endif()
ffm2_test(NAME constant_time.emulated LABEL constant_time
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/msan.sh" "${PROJECT_SOURCE_DIR}"
                  "${CMAKE_CURRENT_BINARY_DIR}/msan" "${FFM2_REUSED_BUILD}")

find_program(FFM2_VALGRIND valgrind)
find_path(FFM2_VALGRIND_HEADERS valgrind/memcheck.h)
if(FFM2_VALGRIND AND FFM2_VALGRIND_HEADERS AND NOT FFM2_SANITIZE)
  constant_time_check(valgrind_check)
  target_link_options(valgrind_check PRIVATE LINKER:--wrap=ffm2_processor_traits)
  set(check "${FFM2_VALGRIND}" --quiet $<TARGET_FILE:valgrind_check>)
else()
  set(check sh -c "echo 'Skipped: this needs Valgrind and a plain build.' && exit ${FFM2_SKIP}")
endif()
# Valgrind knows no AVX-512.
set(cpus ${FFM2_CPUS})
list(REMOVE_ITEM cpus fma ifma)
foreach(cpu IN LISTS cpus)
  ffm2_test(NAME constant_time.${cpu} LABEL constant_time COMMAND ${check} ${cpu})
  if(NOT cpu MATCHES fma)
    ffm2_test(NAME constant_time.${cpu}-larger LABEL constant_time COMMAND ${check} ${cpu} larger)
  endif()
  foreach(leak leak digit-leak)
    ffm2_test(NAME constant_time.${cpu}-${leak} LABEL constant_time COMMAND ${check} ${cpu} ${leak})
  endforeach()
endforeach()
