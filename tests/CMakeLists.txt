# A test that cannot run here says why and exits with this status.
set(FFM2_SKIP 77)

# FFM2_quick_TESTS and FFM2_slow_TESTS match the names of the tests that get those labels.
foreach(run quick slow)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${run}.txt)
  file(READ ${run}.txt patterns)
  string(REGEX REPLACE "#[^\n]*|[^ \n]+:" "" patterns "${patterns}")
  string(REGEX MATCHALL "[^ \n]+" patterns "${patterns}")
  list(JOIN patterns "|" patterns)
  string(REPLACE "." "\\." patterns "${patterns}")
  string(REPLACE "*" ".*" patterns "${patterns}")
  set(FFM2_${run}_TESTS "^(${patterns})$")
endforeach()

# A change inside a shared library needs no new link.
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
# For a test that starts a build. A sanitizer's libraries are of no use to one.
if(NOT FFM2_SANITIZE)
  set(FFM2_REUSED_BUILD "${PROJECT_BINARY_DIR}")
endif()

add_library(ffm2_test_main STATIC support/figures.c support/main.c)
target_link_libraries(ffm2_test_main PUBLIC PkgConfig::CHECK)

add_library(ffm2_test_allocations STATIC support/allocations.c)
target_link_libraries(ffm2_test_allocations PUBLIC OpenSSL::Crypto)
target_link_options(ffm2_test_allocations INTERFACE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free)
add_library(ffm2_test_operands STATIC support/operands.c)
target_link_libraries(ffm2_test_operands PUBLIC PkgConfig::GMP)
add_library(ffm2_test_bad_keys STATIC support/bad_keys.c)
target_link_libraries(ffm2_test_bad_keys PRIVATE ffm2_compiler)
add_library(ffm2_test_agreement STATIC support/agreement.c lib/batch.c lib/exchange.c)
target_link_libraries(ffm2_test_agreement PUBLIC ffm2_test_bad_keys ffm2_static PkgConfig::CHECK)

# For LD_PRELOAD, also into programs that have no sanitizer's runtime.
add_library(ffm2_test_freed_memory MODULE support/freed_memory.c)
target_compile_options(ffm2_test_freed_memory PRIVATE -fno-builtin -fno-sanitize=all)
target_link_options(ffm2_test_freed_memory PRIVATE -fno-sanitize=all)
target_link_libraries(ffm2_test_freed_memory PRIVATE ${CMAKE_DL_LIBS})
ffm2_strict(ffm2_test_freed_memory)

# Put before a program that prints its secrets, this checks that it wipes what it frees.
add_library(ffm2_test_no_wiping MODULE support/no_wiping.c)
target_link_libraries(ffm2_test_no_wiping PRIVATE OpenSSL::Crypto)
add_dependencies(ffm2_test_no_wiping ffm2_test_freed_memory)
set(FFM2_WIPES "${CMAKE_CURRENT_SOURCE_DIR}/support/wiping.sh"
               $<TARGET_FILE:ffm2_test_freed_memory> $<TARGET_FILE:ffm2_test_no_wiping>)

# Put before a command, this runs it on threads of 32 KiB and holds each call to 16 KiB of stack.
add_subdirectory(support/small_stack)
set(FFM2_ON_SMALL_STACK "${CMAKE_CURRENT_SOURCE_DIR}/support/small_stack/run.sh"
                        $<TARGET_FILE:ffm2_test_small_stack> 16384)

# Where a test that goes through libcrypto finds the provider, and the files of earlier releases.
set(FFM2_TEST_FOLDERS FFM2_MODULE_FOLDER="${PROJECT_BINARY_DIR}"
                      FFM2_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/formats/samples")

# What tools/sanitize.sh builds.
add_custom_target(programs-address)
add_custom_target(programs-thread)

# With the command and the provider, what the manual expects to find after tools/test.sh.
add_custom_target(product)
add_dependencies(product ffm2_shared ffm2_compare ffm2_handshakes timing_check)
if(FFM2_SIM)
  add_dependencies(product ffm2_sim_module ffm2_predict)
endif()

# ffm2_test(NAME name LABEL label [SANITIZE address|thread ...] [NEEDS target...] COMMAND ...)
# Registers any command as a test. With SANITIZE, tools/sanitize.sh runs it too. It builds the
# targets in COMMAND and NEEDS. So does tools/test.sh, which adds ffm2 and the provider, and the
# target `product` unless the test is quick.
function(ffm2_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;LABEL" "SANITIZE;NEEDS;COMMAND")
  add_test(NAME ${arg_NAME} COMMAND ${arg_COMMAND})
  set_tests_properties(${arg_NAME} PROPERTIES SKIP_RETURN_CODE ${FFM2_SKIP} TIMEOUT 900)
  set_property(TEST ${arg_NAME} PROPERTY LABELS ${arg_LABEL} ${arg_SANITIZE})
  foreach(run quick slow)
    if(arg_NAME MATCHES "${FFM2_${run}_TESTS}")
      set_property(TEST ${arg_NAME} APPEND PROPERTY LABELS ${run})
    endif()
  endforeach()
  list(TRANSFORM arg_COMMAND REPLACE ".*\\$<TARGET_FILE[A-Z_]*:([^>]+)>.*" "\\1")
  set_property(GLOBAL APPEND PROPERTY FFM2_TEST_NAMES ${arg_NAME})
  set_property(GLOBAL PROPERTY FFM2_WORDS_${arg_NAME} ${arg_COMMAND} ${arg_NEEDS})
  set_property(GLOBAL PROPERTY FFM2_SANITIZE_${arg_NAME} ${arg_SANITIZE})
endfunction()

# ffm2_check_program(name SOURCES ... LIBRARIES ...): a program of Check tests.
function(ffm2_check_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ffm2_test_main ${arg_LIBRARIES})
endfunction()

# ffm2_own_arithmetic(program...): these link soft_backend/ itself, not its shared copy. That is for
# one that links both ffm2_static and ffm2_soft, or has the linker wrap a call that ffm2_soft makes.
function(ffm2_own_arithmetic)
  set_target_properties(${ARGN} PROPERTIES FFM2_SHARES ffm2_tables)
endfunction()

# ffm2_path_test(area.name LABEL label LIBRARIES ... [SANITIZE address] [EMULATED argument]
# [PATHS ...]): test_name.c on each software path, and on the emulation of each vector path. That is
# slow, and also gets the argument.
function(ffm2_path_test test)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL;SANITIZE;EMULATED" "LIBRARIES;PATHS")
  if(NOT arg_PATHS)
    set(arg_PATHS ${FFM2_CPUS})
  endif()
  string(REGEX REPLACE ".*\\." "test_" program ${test})
  ffm2_check_program(${program} SOURCES ${program}.c LIBRARIES path_fixture ${arg_LIBRARIES})
  ffm2_check_program(${program}_emulated SOURCES ${program}.c
                     LIBRARIES ffm2_emulated path_fixture ${arg_LIBRARIES})
  ffm2_own_arithmetic(${program} ${program}_emulated)
  foreach(cpu IN LISTS arg_PATHS)
    ffm2_test(NAME ${test}-${cpu} LABEL ${arg_LABEL} SANITIZE ${arg_SANITIZE}
              COMMAND ${program} ${cpu})
    if(cpu MATCHES fma)
      ffm2_test(NAME ${test}-${cpu}-emulated LABEL ${arg_LABEL} SANITIZE ${arg_SANITIZE}
                COMMAND ${program}_emulated ${cpu} ${arg_EMULATED})
    endif()
  endforeach()
endfunction()

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area IN LISTS areas)
  cmake_path(GET area PARENT_PATH folder)
  add_subdirectory("${folder}")
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(shares ${target} FFM2_SHARES)
    if(NOT shares)
      set_target_properties(${target} PROPERTIES FFM2_SHARES "ffm2_tables;ffm2_soft")
    endif()
  endforeach()
endforeach()

# needs.txt has a line for each test: its name, then the targets that tools/test.sh builds for it.
set(needs "")
get_property(tests GLOBAL PROPERTY FFM2_TEST_NAMES)
foreach(test IN LISTS tests)
  string(APPEND needs "${test} ffm2_command ffm2_provider")
  if(NOT test MATCHES "${FFM2_quick_TESTS}")
    string(APPEND needs " product")
  endif()
  get_property(words GLOBAL PROPERTY FFM2_WORDS_${test})
  get_property(sanitizers GLOBAL PROPERTY FFM2_SANITIZE_${test})
  foreach(word IN LISTS words)
    if(TARGET "${word}")
      string(APPEND needs " ${word}")
      foreach(kind IN LISTS sanitizers)
        add_dependencies(programs-${kind} ${word})
      endforeach()
    endif()
  endforeach()
  string(APPEND needs "\n")
endforeach()
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/needs.txt" "${needs}")
