# How the tests avoid making the largest libraries again and again.

set(FFM2_OUTER_BUILD "$ENV{FFM2_OUTER_BUILD}" CACHE PATH
    "For a build that a test starts: the build that runs the test")
mark_as_advanced(FFM2_OUTER_BUILD)

# ffm2_reusable_library(name source...): a static library, which an outer build supplies ready-made.
function(ffm2_reusable_library name)
  if(FFM2_OUTER_BUILD)
    file(RELATIVE_PATH archive "${PROJECT_BINARY_DIR}" "${CMAKE_CURRENT_BINARY_DIR}/lib${name}.a")
    file(CONFIGURE OUTPUT nothing.c CONTENT "typedef int nothing;\n")
    add_library(${name} STATIC EXCLUDE_FROM_ALL "${CMAKE_CURRENT_BINARY_DIR}/nothing.c")
    target_link_libraries(${name} PUBLIC "${FFM2_OUTER_BUILD}/${archive}")
  else()
    add_library(${name} STATIC EXCLUDE_FROM_ALL ${ARGN})
  endif()
endfunction()

# ffm2_shareable(variable library [dependency...]): sets what to link for a static library. That is
# a shared copy for a test whose property FFM2_SHARES lists the library, and itself for all else.
function(ffm2_shareable variable library)
  if(NOT FFM2_TESTS OR FFM2_OUTER_BUILD)
    set(${variable} ${library} PARENT_SCOPE)
    return()
  endif()
  # The code stays the same, and what is shipped hides these symbols when it is linked.
  set_target_properties(${library} PROPERTIES C_VISIBILITY_PRESET default)
  target_compile_options(${library} PRIVATE $<$<COMPILE_LANGUAGE:C>:-fno-semantic-interposition>)

  add_library(${library}_copy SHARED EXCLUDE_FROM_ALL $<TARGET_OBJECTS:${library}>)
  target_link_libraries(${library}_copy PRIVATE ${ARGN})
  set_target_properties(${library}_copy PROPERTIES FFM2_SHARES ffm2_tables)
  set(is_shared "$<IN_LIST:${library},$<TARGET_PROPERTY:FFM2_SHARES>>")
  set(${variable} "$<IF:${is_shared},${library}_copy,${library}>" PARENT_SCOPE)
endfunction()
