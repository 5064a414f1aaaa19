# Two things take the loader far longer than a PDU takes to decode: Abseil's forty shared libraries,
# and relocating the schema's tables. So the command takes Abseil from static archives, where the
# system has them, and is linked at a fixed address.

option(NASKIT_QUICK_START "Link the command with static Abseil, and at a fixed address" ON)

# Call after the project's own libraries are linked to the target. The shared libraries that these
# bring then come after the archives, and are dropped as not needed.
function(naskit_link_for_quick_start target)
  if(NOT NASKIT_QUICK_START OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
  endif()
  target_link_options(${target} PRIVATE -no-pie)
  get_target_property(shared absl::strings LOCATION)
  cmake_path(GET shared PARENT_PATH folder)
  file(GLOB archives ${folder}/libabsl_*.a)
  if(archives)
    list(JOIN archives " " archives)
    target_link_libraries(${target} PRIVATE "-Wl,--start-group ${archives} -Wl,--end-group")
    target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  endif()
endfunction()
