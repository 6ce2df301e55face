# The other scripts here need a Debian 13 root or a second build: tools/test-install.sh runs them.

# The tests below build the installed copy too.
add_executable(example_exchange "${PROJECT_SOURCE_DIR}/examples/c/exchange.c")
target_link_libraries(example_exchange PRIVATE ffm2_shared)
ffm2_strict(example_exchange)
ffm2_test(NAME example_exchange LABEL install COMMAND example_exchange)

set(here "${CMAKE_CURRENT_SOURCE_DIR}")
ffm2_test(NAME manuals LABEL install COMMAND "${here}/manuals.sh" $<TARGET_FILE:ffm2_command>)
ffm2_test(NAME manuals_typeset LABEL install COMMAND "${here}/typesetting.sh")

# The stock openssl cannot load an instrumented module.
if(NOT FFM2_SANITIZE)
  set(build "${PROJECT_BINARY_DIR}" $<IF:$<BOOL:${FFM2_SIM}>,sim,soft>)
  ffm2_test(NAME install_own_prefix LABEL install COMMAND "${here}/own_prefix.sh" ${build})
  ffm2_test(NAME install_system_prefix LABEL install
            COMMAND "${here}/system_prefix.sh" ${build} "${FFM2_OPENSSL_MODULES}")
  set_tests_properties(install_own_prefix install_system_prefix PROPERTIES RESOURCE_LOCK install)
endif()
