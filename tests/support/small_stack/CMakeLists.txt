set(lister "${CMAKE_CURRENT_SOURCE_DIR}/list_functions.sh")
# The library's functions change only with its header.
add_custom_command(OUTPUT functions.h DEPENDS "${lister}" "${PROJECT_SOURCE_DIR}/include/ffm2.h"
                   COMMAND "${lister}" functions.h $<TARGET_FILE:ffm2_shared> "${OPENSSL_CRYPTO_LIBRARY}")
add_library(ffm2_test_small_stack MODULE calls.c threads.c functions.h)
target_include_directories(ffm2_test_small_stack PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(ffm2_test_small_stack PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
