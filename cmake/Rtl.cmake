# Generates the constants of a prime, and turns RTL into C++ models. See docs/cores.md.

set(FFM2_CUSTOM_CORE "" CACHE STRING
    "SystemVerilog files of a module ffm2_custom_core, to simulate in place of the fast core")
set(FFM2_CUSTOM_PRIMES ${FFM2_SIKE_PRIMES} CACHE STRING "The primes that FFM2_CUSTOM_CORE supports")

# The values of ffm2_core's parameter Core.
set(FFM2_CORE_paper 0)
set(FFM2_CORE_fast 1)
set(FFM2_CORE_custom 3)
set(FFM2_CORE_wide 4)

set(FFM2_CUSTOM_CORE_SOURCES "")
foreach(source IN LISTS FFM2_CUSTOM_CORE)
  cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
  if(NOT EXISTS "${source}" OR IS_DIRECTORY "${source}")
    message(FATAL_ERROR "FFM2_CUSTOM_CORE: ${source} is not a file")
  endif()
  list(APPEND FFM2_CUSTOM_CORE_SOURCES "${source}")
endforeach()
foreach(prime IN LISTS FFM2_CUSTOM_PRIMES)
  if(NOT prime IN_LIST FFM2_SIKE_PRIMES)
    list(JOIN FFM2_SIKE_PRIMES ", " valid)
    message(FATAL_ERROR "FFM2_CUSTOM_PRIMES: ${prime} is not one of ${valid}")
  endif()
endforeach()
if(FFM2_CUSTOM_CORE AND NOT FFM2_SIM)
  message(FATAL_ERROR "FFM2_CUSTOM_CORE needs the simulator: install Verilator, set FFM2_SIM=ON")
endif()

add_executable(ffm2_prime_package EXCLUDE_FROM_ALL
               "${PROJECT_SOURCE_DIR}/rtl/generate/prime_package.c")
target_link_libraries(ffm2_prime_package PRIVATE PkgConfig::GMP)
set_target_properties(ffm2_prime_package PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/rtl")
ffm2_strict(ffm2_prime_package)

# ffm2_prime_file(variable name): where the package of a prime is written.
function(ffm2_prime_file variable name)
  set(${variable} "${PROJECT_BINARY_DIR}/rtl/${name}/ffm2_prime_pkg.sv" PARENT_SCOPE)
endfunction()

# ffm2_prime(name f a b sign [width] [RADIX r]): the target ffm2_prime_<name>, which writes the
# package of f * 2^a * 3^b + sign.
function(ffm2_prime name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "RADIX" "")
  list(TRANSFORM arg_RADIX PREPEND "-r;")
  ffm2_prime_file(package ${name})
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/rtl/${name}")
  add_custom_command(OUTPUT "${package}"
                     COMMAND ffm2_prime_package ${arg_RADIX} "${package}" ${arg_UNPARSED_ARGUMENTS}
                     DEPENDS ffm2_prime_package VERBATIM)
  add_custom_target(ffm2_prime_${name} DEPENDS "${package}")
  set_target_properties(ffm2_prime_${name} PROPERTIES FFM2_FORM "${arg_UNPARSED_ARGUMENTS}")
endfunction()

foreach(prime IN LISTS FFM2_SIKE_PRIMES)
  ffm2_prime(${prime} 1 ${FFM2_EXPONENTS_${prime}} -1)
endforeach()
set(named "${PROJECT_SOURCE_DIR}/rtl/generate/primes.txt")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${named}")
file(STRINGS "${named}" lines REGEX "^p")
foreach(line IN LISTS lines)
  separate_arguments(words UNIX_COMMAND "${line}")
  list(POP_FRONT words prime)
  list(SUBLIST words 0 4 form)
  ffm2_prime(${prime} ${form})
  list(APPEND FFM2_OTHER_PRIMES ${prime})
endforeach()

if(NOT FFM2_SIM)
  return()
endif()

# Verilator's run-time library, compiled once for every model.
ffm2_reusable_library(ffm2_verilated
                      "${PROJECT_SOURCE_DIR}/sim_backend/fatal.cpp"
                      "${VERILATOR_ROOT}/include/verilated.cpp"
                      "${VERILATOR_ROOT}/include/verilated_threads.cpp"
                      "${VERILATOR_ROOT}/include/verilated_vcd_c.cpp")
target_include_directories(ffm2_verilated SYSTEM PUBLIC
                           "${VERILATOR_ROOT}/include" "${VERILATOR_ROOT}/include/vltstd")
target_compile_definitions(ffm2_verilated PUBLIC VL_TIME_CONTEXT
                           PRIVATE VL_USER_FATAL VL_USER_FINISH VL_PRINTF=ffm2_rtl_print)
target_compile_features(ffm2_verilated PUBLIC cxx_std_17)
target_compile_options(ffm2_verilated
  PRIVATE -O1 -w "-include${PROJECT_SOURCE_DIR}/sim_backend/print.hpp" PUBLIC
  "$<$<COMPILE_LANGUAGE:CXX>:-include${PROJECT_SOURCE_DIR}/sim_backend/wide_numbers.hpp>")
target_link_libraries(ffm2_verilated PUBLIC Threads::Threads)

# Lints the tops given to ffm2_lint_rtl(), many of them by the tests, and fails if they miss a file.
set(linted "${PROJECT_BINARY_DIR}/rtl/Linted.cmake")
add_custom_target(lint-rtl COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}"
                  "-DLINTED=${linted}" -P "${PROJECT_SOURCE_DIR}/rtl/generate/CheckLinted.cmake"
                  VERBATIM)
file(GENERATE OUTPUT "${linted}" CONTENT
     "set(sources \"$<REMOVE_DUPLICATES:$<TARGET_PROPERTY:lint-rtl,FFM2_SOURCES>>\")
      set(tops \"$<TARGET_PROPERTY:lint-rtl,FFM2_TOPS>\")")

# Sets `inputs` and `command` in the caller from its arg_TOP, arg_PRIME, arg_SOURCES,
# arg_PARAMETERS, arg_OPTIONS and arg_TILED.
function(ffm2_verilator_command)
  ffm2_prime_file(package ${arg_PRIME})
  set(inputs "${package}" ${FFM2_RTL_core})
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    list(APPEND inputs "${source}")
  endforeach()
  list(REMOVE_DUPLICATES inputs)
  list(TRANSFORM arg_PARAMETERS PREPEND -G)
  if(NOT arg_TILED)
    list(APPEND arg_OPTIONS -DFFM2_PLAIN)
  endif()
  set(inputs ${inputs} PARENT_SCOPE)
  set(command "${FFM2_VERILATOR}" --top-module ${arg_TOP} ${arg_PARAMETERS} ${arg_OPTIONS} ${inputs}
      PARENT_SCOPE)
endfunction()

# ffm2_lint_rtl(name TOP module PRIME prime [SOURCES ...] [PARAMETERS Name=value ...]
#               [OPTIONS ...] [TILED]): adds a top to the target lint-rtl.
function(ffm2_lint_rtl name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TILED" "TOP;PRIME" "SOURCES;PARAMETERS;OPTIONS")
  ffm2_verilator_command()
  add_custom_target(lint-rtl-${name} COMMAND ${command} --lint-only -Wall
                    COMMENT "Linting ${name}" VERBATIM)
  add_dependencies(lint-rtl-${name} ffm2_prime_${arg_PRIME})
  add_dependencies(lint-rtl lint-rtl-${name})
  set_property(TARGET lint-rtl APPEND PROPERTY FFM2_SOURCES ${inputs})
  set_property(TARGET lint-rtl APPEND PROPERTY FFM2_TOPS ${arg_TOP})
endfunction()

# ffm2_verilate(name TOP module PRIME prime [PREFIX class] [SOURCES ...] [PARAMETERS ...]
#               [OPTIONS ...] [OPTIMIZE flag] [TRACE] [TILED])
# A static library with the model's class, V<name> unless PREFIX is given, in a header of the same
# name. The prime's package and rtl/core/ are always read. Without TILED, FFM2_PLAIN is defined.
# A failed assertion stops the model.
function(ffm2_verilate name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TRACE;TILED" "TOP;PRIME;PREFIX;OPTIMIZE"
                        "SOURCES;PARAMETERS;OPTIONS")
  if(NOT arg_PREFIX)
    set(arg_PREFIX V${name})
  endif()
  if(NOT arg_OPTIMIZE)
    set(arg_OPTIMIZE -O2)
  endif()
  if(arg_TRACE)
    set(untraced "${PROJECT_SOURCE_DIR}/rtl/generate/untraced.vlt")
    list(APPEND arg_OPTIONS --trace "${untraced}")
  endif()
  # Wide operators stay calls into the library: expanded, they take minutes to compile.
  list(PREPEND arg_OPTIONS --expand-limit 4)
  ffm2_verilator_command()

  # An assertion keeps the name of its file, which should not depend on where the checkout is.
  string(REPLACE ";${PROJECT_SOURCE_DIR}/rtl/" ";rtl/" command "${command}")

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.model")
  add_custom_command(
    OUTPUT "${folder}.cpp" "${folder}/${arg_PREFIX}.h"
    COMMAND "${CMAKE_COMMAND}" -E rm -rf "${folder}"
    COMMAND ${command} --cc --prefix ${arg_PREFIX} --Mdir "${folder}" -O3 --x-assign fast
            --assert --output-split 0 -Wno-fatal -Werror-USERERROR -Werror-PINMISSING
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DOUTPUT=${folder}.cpp"
            -P "${PROJECT_SOURCE_DIR}/rtl/generate/JoinModel.cmake"
    DEPENDS ${inputs} ${untraced} ffm2_prime_${arg_PRIME}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" COMMENT "Verilating ${name}" VERBATIM)
  add_library(${name} STATIC EXCLUDE_FROM_ALL "${folder}.cpp")
  target_include_directories(${name} SYSTEM PUBLIC "${folder}")
  target_compile_options(${name} PRIVATE ${arg_OPTIMIZE} -w)
  target_link_libraries(${name} PUBLIC ffm2_verilated)
endfunction()
