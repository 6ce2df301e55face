# Turns coprocessors into models that C can drive (sim_backend/model.h).

# ffm2_model(name SETTING word CORE number PRIME prime [TOP module] [SOURCES ...] ...)
# A model that answers to core=word and identifies with that number. Without TOP it is
# rtl/coprocessor/ around that core; with it, any module with the coprocessor's ports. Other
# arguments go to ffm2_verilate().
function(ffm2_model name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SETTING;CORE;PRIME;TOP;OPTIMIZE" "SOURCES;OPTIONS")
  if(NOT arg_TOP)
    set(arg_TOP ffm2_sim_top)
    list(PREPEND arg_SOURCES ${FFM2_RTL_coprocessor}
                             "${PROJECT_SOURCE_DIR}/sim_backend/ffm2_sim_top.sv")
    list(APPEND arg_UNPARSED_ARGUMENTS PARAMETERS Core=${arg_CORE})
  endif()
  ffm2_verilate(${name} TOP ${arg_TOP} PRIME ${arg_PRIME} ${arg_UNPARSED_ARGUMENTS}
                OPTIMIZE ${arg_OPTIMIZE} SOURCES ${arg_SOURCES} OPTIONS ${arg_OPTIONS})

  get_target_property(form ffm2_prime_${arg_PRIME} FFM2_FORM)
  list(SUBLIST form 0 4 form)
  list(JOIN form ", " form)
  set_target_properties(${name} PROPERTIES FFM2_MODEL_ENTRY
                        "{\"${arg_SETTING}\", ${arg_CORE}, {${form}}, ffm2::create<V${name}>,
                          ffm2::create_runner<Vffm2_runner_${arg_PRIME}>}")
  target_link_libraries(${name} INTERFACE ffm2_runner_${arg_PRIME})
  add_dependencies(${name} ffm2_runner_${arg_PRIME})
  set_target_properties(${name} PROPERTIES FFM2_RUNNER ffm2_runner_${arg_PRIME})
endfunction()

# ffm2_model_table(name model...): an object library that defines ffm2_models, for a program that
# links it directly.
function(ffm2_model_table name)
  set(includes "")
  set(entries "")
  foreach(model IN LISTS ARGN)
    get_target_property(entry ${model} FFM2_MODEL_ENTRY)
    get_target_property(runner ${model} FFM2_RUNNER)
    string(APPEND includes "#include \"V${model}.h\"\n#include \"V${runner}.h\"\n")
    string(APPEND entries "    ${entry},\n")
  endforeach()
  configure_file("${PROJECT_SOURCE_DIR}/sim_backend/model_table.cpp.in" ${name}.cpp @ONLY)
  add_library(${name} OBJECT EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PUBLIC ${ARGN} ffm2_model_base)
  add_dependencies(${name} ${ARGN})
endfunction()

# ffm2_model_module(name folder model...): writes folder/ffm2-sim.so, which the sim backend of a
# program or provider in that folder loads at first use.
function(ffm2_model_module name folder)
  set(exports "${PROJECT_SOURCE_DIR}/sim_backend/module.map")
  ffm2_model_table(${name}_table ${ARGN})
  add_library(${name} MODULE)
  target_link_libraries(${name} PRIVATE ${name}_table)
  target_link_options(${name} PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(${name} PROPERTIES PREFIX "" OUTPUT_NAME ffm2-sim
                        LIBRARY_OUTPUT_DIRECTORY "${folder}" LINK_DEPENDS "${exports}")
endfunction()
