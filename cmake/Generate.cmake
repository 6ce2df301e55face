# ffm2_generate derives source files from the parameter sets. See docs/architecture.md.

set(FFM2_GENERATOR "" CACHE FILEPATH "When cross-compiling: ffm2_generate from a native build")
if(FFM2_OUTER_BUILD)
  set(FFM2_GENERATOR "${FFM2_OUTER_BUILD}/ffm2_generate")
endif()

# ffm2_generator_part(name source...): a library that only the generator and its tests link.
function(ffm2_generator_part name)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PUBLIC PkgConfig::GMP)
  target_include_directories(${name} PUBLIC ${OPENSSL_INCLUDE_DIR})
  ffm2_strict(${name})
  set_property(GLOBAL APPEND PROPERTY FFM2_GENERATOR_PARTS ${name})
endfunction()

# ffm2_generated_file(kind file): writes that file in the current build folder. As includes point
# down, only the parts declared so far and tools/generate/ bear on it. So an edit of a kernel links
# the generator again, but leaves the files of sike/ alone.
function(ffm2_generated_file kind file)
  if(FFM2_GENERATOR)
    add_custom_command(OUTPUT ${file} COMMAND "${FFM2_GENERATOR}" ${kind} ${file}
                       DEPENDS "${FFM2_GENERATOR}")
  else()
    get_property(parts GLOBAL PROPERTY FFM2_GENERATOR_PARTS)
    add_custom_command(OUTPUT ${file} COMMAND ffm2_generate ${kind} ${file}
                       DEPENDS ${parts} ffm2_generator)
  endif()
endfunction()
