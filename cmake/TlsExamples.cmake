# ffm2_write_tls_examples(source folder module [RELOCATABLE]): the examples in docs/tls of `source`,
# for the provider at the path `module`. Each stands alone, so that a copy of it works anywhere.
function(ffm2_write_tls_examples source folder module)
  if(ARGN STREQUAL "RELOCATABLE")
    cmake_path(GET module PARENT_PATH module)
  endif()
  string(REGEX REPLACE "([\"\\\\])" "\\\\\\1" module "${module}")
  set(FFM2_MODULE "\"${module}\"")
  if(ARGN STREQUAL "RELOCATABLE")
    string(CONCAT FFM2_MODULE_FOLDER "# The variable of this name wins, for a moved installation.\n"
                                     "default::OPENSSL_MODULES = ${FFM2_MODULE}\n")
    set(FFM2_MODULE [[${ENV::OPENSSL_MODULES}/ffm2.so]])
  endif()
  configure_file("${source}/docs/tls/openssl.cnf" "${folder}/openssl.cnf" @ONLY)
  file(READ "${folder}/openssl.cnf" FFM2_OPENSSL_CNF)
  foreach(example nginx.conf sim.cnf)
    configure_file("${source}/docs/tls/${example}" "${folder}/${example}" @ONLY)
  endforeach()
endfunction()
