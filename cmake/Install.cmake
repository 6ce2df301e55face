# What `cmake --install` and CPack deliver. See docs/install.md.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
include(TlsExamples)

set(templates "${CMAKE_CURRENT_LIST_DIR}/install")
set(generated "${PROJECT_BINARY_DIR}/install")

install(TARGETS ffm2_command)

target_include_directories(ffm2_shared INTERFACE "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(ffm2_shared INTERFACE OpenSSL::Crypto)
set_target_properties(ffm2_shared PROPERTIES EXPORT_NAME ffm2)
install(TARGETS ffm2_shared EXPORT ffm2)
install(FILES include/ffm2.h TYPE INCLUDE)

# The provider. The prefix is known only when installing, so its folder is chosen then.

function(ffm2_find_modules_folder)
  # Ask about the OpenSSL that was found, which need not be the first that pkg-config knows.
  cmake_path(GET OPENSSL_CRYPTO_LIBRARY PARENT_PATH folder)
  set(ENV{PKG_CONFIG_PATH} "${folder}/pkgconfig:$ENV{PKG_CONFIG_PATH}")
  pkg_get_variable(modules libcrypto modulesdir)
  if(NOT modules)
    set(modules "${folder}/ossl-modules")
  endif()
  set(FFM2_OPENSSL_MODULES "${modules}" CACHE PATH "The folder in which OpenSSL looks for modules")
endfunction()
ffm2_find_modules_folder()

cmake_path(GET FFM2_OPENSSL_MODULES FILENAME modules_name)
configure_file("${templates}/ChooseModuleFolder.cmake.in" "${generated}/ChooseModuleFolder.cmake"
               @ONLY)
install(SCRIPT "${generated}/ChooseModuleFolder.cmake")
install(TARGETS ffm2_provider LIBRARY DESTINATION "${modules_name}")
install(CODE [[set(CMAKE_INSTALL_PREFIX "${ffm2_prefix}")]])
if(FFM2_SIM)
  configure_file("${templates}/LinkSimulator.cmake.in" "${generated}/LinkSimulator.cmake" @ONLY)
  install(SCRIPT "${generated}/LinkSimulator.cmake")
endif()

# Both kinds of package file find the rest relative to themselves, and so suit any prefix.

file(RELATIVE_PATH include_from_lib "${CMAKE_INSTALL_FULL_LIBDIR}"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file("${templates}/ffm2.pc.in" "${generated}/ffm2.pc" @ONLY)
install(FILES "${generated}/ffm2.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

write_basic_package_version_file("${generated}/ffm2-config-version.cmake"
                                 COMPATIBILITY SameMajorVersion)
install(EXPORT ffm2 NAMESPACE ffm2:: FILE ffm2-targets.cmake
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/ffm2")
install(FILES "${templates}/ffm2-config.cmake" "${generated}/ffm2-config-version.cmake"
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/ffm2")

# Manuals

foreach(page ffm2.1 ffm2.3 provider-ffm2.7)
  string(REGEX MATCH "[0-9]$" section ${page})
  configure_file(docs/man/${page} "${generated}/${page}" @ONLY)
  install(FILES "${generated}/${page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man${section}")
endforeach()
file(GLOB notices "${PROJECT_SOURCE_DIR}/LICENSE*")
install(FILES ${notices} TYPE DOC)
install(DIRECTORY docs examples TYPE DOC REGEX "/docs/(man|tls|[^/]*\\.md)$" EXCLUDE)
configure_file("${templates}/InstallPages.cmake.in" "${generated}/InstallPages.cmake" @ONLY)
install(SCRIPT "${generated}/InstallPages.cmake")

# The same examples for those who do not install.
ffm2_write_tls_examples("${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/tls"
                        "${PROJECT_BINARY_DIR}/ffm2.so")

# The Debian package

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_PACKAGE_CONTACT "The ffm2 project")
set(CPACK_PACKAGE_DESCRIPTION
    "An OpenSSL 3 provider, a C library and a command for the SIKE key encapsulation
mechanism, with field multiplications in software, in a simulator or on an FPGA.

SIKE was broken in 2022 and protects nothing. Nor does SIDH. This package is for research.")
# Naming the component keeps CPack from overwriting the manifest of an earlier installation.
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};ffm2;Unspecified;/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# CPack could write this file, but would warn that the two modules are no libraries.
file(GENERATE OUTPUT "${generated}/shlibs" CONTENT
     "libffm2 $<TARGET_PROPERTY:ffm2_shared,SOVERSION> ffm2 (>= ${PROJECT_VERSION})\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${generated}/shlibs")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS openssl)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libssl-dev)
include(CPack)
