if(NOT FFM2_SIM)
  add_library(ffm2_sim STATIC absent.c)
  target_link_libraries(ffm2_sim PUBLIC ffm2_sike)
  ffm2_guest(ffm2_sim)
  return()
endif()

add_library(ffm2_model_base STATIC model.cpp)
target_link_libraries(ffm2_model_base PUBLIC ffm2_verilated)

# The driver's link to any model.
add_library(ffm2_simulation STATIC checker.c model_link.c trace.c)
target_link_libraries(ffm2_simulation PUBLIC ffm2_driver)
ffm2_guest(ffm2_simulation)

include(GNUInstallDirs)
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(REAL_PATH "${PROJECT_BINARY_DIR}" build_tree)
set_property(SOURCE module_path.c PROPERTY COMPILE_DEFINITIONS
             FFM2_BIN_TO_LIB="${bin_to_lib}" FFM2_BUILD_TREE="${build_tree}")

add_library(ffm2_sim STATIC journal.c module.c module_path.c sim.c stack.c)
target_link_libraries(ffm2_sim PUBLIC ffm2_simulation PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
ffm2_guest(ffm2_sim)

set(models "")
foreach(prime IN LISTS FFM2_SIKE_PRIMES)
  if(FFM2_CUSTOM_CORE_SOURCES AND prime IN_LIST FFM2_CUSTOM_PRIMES)
    set(fast CORE ${FFM2_CORE_custom} SOURCES ${FFM2_CUSTOM_CORE_SOURCES})
  else()
    set(fast CORE ${FFM2_CORE_fast})
  endif()
  # A model apart from the coprocessor's, which would make loading programs far slower.
  ffm2_verilate(ffm2_runner_${prime} TOP ffm2_runner PRIME ${prime} SOURCES ${FFM2_RTL_axi})
  ffm2_model(ffm2_fast_${prime} SETTING fast PRIME ${prime} TRACE ${fast})
  list(APPEND models ffm2_fast_${prime})
  foreach(core paper wide)
    ffm2_model(ffm2_${core}_${prime} SETTING ${core} PRIME ${prime} TRACE CORE ${FFM2_CORE_${core}})
    list(APPEND models ffm2_${core}_${prime})
  endforeach()
endforeach()
ffm2_model_module(ffm2_sim_module "${PROJECT_BINARY_DIR}" ${models})
install(TARGETS ffm2_sim_module LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/ffm2")

foreach(core paper fast wide)
  ffm2_lint_rtl(coprocessor-${core} TOP ffm2_sim_top PRIME p751 PARAMETERS Core=${FFM2_CORE_${core}}
                SOURCES ${FFM2_RTL_coprocessor} ffm2_sim_top.sv)
endforeach()
