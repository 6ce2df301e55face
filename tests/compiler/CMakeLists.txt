ffm2_check_program(test_programs SOURCES test_programs.c LIBRARIES ffm2_sike PkgConfig::GMP)
ffm2_test(NAME compiler.programs LABEL compiler SANITIZE address COMMAND test_programs)

ffm2_check_program(test_device_images SOURCES test_device_images.c LIBRARIES ffm2_vectors)
ffm2_test(NAME compiler.device_images LABEL compiler COMMAND test_device_images 1)
ffm2_test(NAME compiler.device_images.many LABEL slow COMMAND test_device_images 25)

if(CMAKE_BUILD_TYPE STREQUAL Release AND NOT FFM2_SANITIZE)
  ffm2_test(NAME compiler.size LABEL compiler COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/size.sh" 8000000
            $<TARGET_FILE:ffm2_provider> $<TARGET_FILE:ffm2_shared> $<TARGET_FILE:ffm2_command>)
endif()
