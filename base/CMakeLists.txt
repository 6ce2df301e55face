add_library(ffm2_base STATIC error.c lookup.c program.c replacement.c wipe.c)
target_link_libraries(ffm2_base PUBLIC OpenSSL::Crypto)
ffm2_wiped_guest(ffm2_base)
