set(here "${CMAKE_CURRENT_SOURCE_DIR}")
ffm2_test(NAME layout.includes LABEL layout COMMAND "${here}/includes.sh")
ffm2_test(NAME layout.links LABEL layout COMMAND "${here}/links.sh")

set(flags -I${PROJECT_BINARY_DIR} -isystem ${OPENSSL_INCLUDE_DIR})
list(TRANSFORM GMP_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE gmp)
ffm2_test(NAME layout.headers LABEL layout
          COMMAND "${here}/headers.sh" "${CMAKE_C_COMPILER}" ${flags} ${gmp})
ffm2_test(NAME layout.must_check LABEL layout
          COMMAND "${here}/must_check.sh" "${CMAKE_C_COMPILER}" ${flags})

# The lists name the tests of the usual build.
if(FFM2_SIM AND FFM2_X86_64 AND NOT FFM2_CUSTOM_CORE)
  ffm2_test(NAME layout.runs LABEL layout
            COMMAND "${here}/runs.sh" "${PROJECT_BINARY_DIR}/tests/needs.txt")
endif()
