# Builds the cores' bench (tests/core/) around a list of models, for the tests or a user's trial.

# ffm2_bench_model(core prime [TOP module] [RADIX hex] [BELOW multiple] [options of ffm2_verilate])
# Adds CORE.PRIME to the folder's bench. Its products are a * b / RADIX, below BELOW times p.
function(ffm2_bench_model core prime)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "TOP;RADIX;BELOW" "")
  if(NOT arg_TOP)
    set(arg_TOP ffm2_core)
  endif()
  foreach(number RADIX BELOW)
    if(NOT arg_${number})
      set(arg_${number} 1)
    endif()
  endforeach()
  set(target core_${core}_${prime})
  ffm2_verilate(${target} TOP ${arg_TOP} PRIME ${prime} OPTIMIZE -O1 ${arg_UNPARSED_ARGUMENTS})
  get_target_property(form ffm2_prime_${prime} FFM2_FORM)
  list(JOIN form ", " form)
  set_property(DIRECTORY APPEND PROPERTY FFM2_BENCH_MODELS ${target})
  set_property(TARGET ${target} PROPERTY FFM2_BENCH_ENTRY
               "MODEL(V${target}, \"${core}.${prime}\", ${form}, \"${arg_RADIX}\", ${arg_BELOW})")
endfunction()

# ffm2_bench_programs(test cycles [model...]): the two programs, with these names, for these models
# or else all of the folder's.
function(ffm2_bench_programs test cycles)
  set(tests "${PROJECT_SOURCE_DIR}/tests")
  set(models ${ARGN})
  if(NOT models)
    get_directory_property(models FFM2_BENCH_MODELS)
  endif()
  set(headers "")
  set(entries "")
  foreach(model IN LISTS models)
    get_target_property(entry ${model} FFM2_BENCH_ENTRY)
    string(APPEND headers "#include \"V${model}__Syms.h\"\n")
    string(APPEND entries " ${entry}")
  endforeach()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${test}.models")
  file(CONFIGURE OUTPUT "${folder}/model_list.h" CONTENT "${headers}#define MODELS${entries}\n")

  add_library(${test}_bench STATIC "${tests}/core/bench.c" "${tests}/core/model.cpp")
  target_include_directories(${test}_bench SYSTEM PRIVATE "${folder}")
  set_source_files_properties("${tests}/core/model.cpp" PROPERTIES
                              COMPILE_OPTIONS "-O1;-std=gnu++17")
  target_link_libraries(${test}_bench PUBLIC PkgConfig::GMP PRIVATE ${models})

  add_executable(${test} "${tests}/core/test_core.c" "${tests}/support/main.c"
                         "${tests}/support/operands.c")
  target_link_libraries(${test} PRIVATE ${test}_bench PkgConfig::CHECK)
  add_executable(${cycles} "${tests}/core/cycles.c")
  target_link_libraries(${cycles} PRIVATE ${test}_bench)
  foreach(target ${test}_bench ${test} ${cycles})
    ffm2_strict(${target})
  endforeach()
endfunction()
