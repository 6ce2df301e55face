add_library(ffm2_fuzz_replay STATIC replay.c)

ffm2_fuzz_target(settings SOURCES settings.c LIBRARIES ffm2_static SEEDS seeds/settings)
foreach(name hex numbers rsp)
  ffm2_fuzz_target(${name} SOURCES ${name}.c text.c LIBRARIES ffm2_parsers SEEDS seeds/${name})
endforeach()

foreach(name exchanges lies)
  ffm2_fuzz_target(${name} SOURCES ${name}.c honest.c input.c LIBRARIES ffm2_vectors
                   SEEDS seeds/${name})
endforeach()

# script.c defines the clock, so the linker leaves the backend's own in its archive.
ffm2_fuzz_target(replies
                 SOURCES input.c replies/main.c replies/mmio.c replies/script.c replies/serial.c
                 LIBRARIES ffm2_fpga SEEDS seeds/replies)
