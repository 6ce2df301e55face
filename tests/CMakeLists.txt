# A test that cannot run here says why and exits with this status.
set(FFM2_SKIP 77)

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

# ffm2_test(NAME name LABEL label [SANITIZE address|thread ...] COMMAND ...): registers any command
# as a test. With SANITIZE, tools/sanitize.sh builds the targets in the command and runs it too.
function(ffm2_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;LABEL" "SANITIZE;COMMAND")
  add_test(NAME ${arg_NAME} COMMAND ${arg_COMMAND})
  set_tests_properties(${arg_NAME} PROPERTIES SKIP_RETURN_CODE ${FFM2_SKIP} TIMEOUT 900)
  set_property(TEST ${arg_NAME} PROPERTY LABELS ${arg_LABEL} ${arg_SANITIZE})
  foreach(kind IN LISTS arg_SANITIZE)
    foreach(word IN LISTS arg_COMMAND)
      string(REGEX REPLACE ".*\\$<TARGET_FILE[A-Z_]*:([^>]+)>.*" "\\1" word "${word}")
      if(TARGET "${word}")
        add_dependencies(programs-${kind} ${word})
      endif()
    endforeach()
  endforeach()
endfunction()

# ffm2_check_program(name SOURCES ... LIBRARIES ...): a program of Check tests.
function(ffm2_check_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ffm2_test_main ${arg_LIBRARIES})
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
endforeach()
