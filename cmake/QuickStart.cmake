# Loading Abseil's forty shared libraries takes far longer than decoding a PDU, so the command takes
# them from static archives where the system has these.

option(NASKIT_STATIC_COMMAND "Link Abseil into the command statically, where possible" ON)

# Call after the project's own libraries are linked to the target. The shared libraries that these
# bring then come after the archives, and are dropped as not needed.
function(naskit_link_archives target)
  if(NOT NASKIT_STATIC_COMMAND OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()
  get_target_property(shared absl::strings LOCATION)
  cmake_path(GET shared PARENT_PATH folder)
  file(GLOB archives ${folder}/libabsl_*.a)
  if(archives)
    list(JOIN archives " " archives)
    target_link_libraries(${target} PRIVATE "-Wl,--start-group ${archives} -Wl,--end-group")
    target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  endif()
endfunction()
