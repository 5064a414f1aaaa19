naskit_sources(sources)
list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
add_library(naskit_generator STATIC ${sources})
target_link_libraries(naskit_generator PUBLIC absl::strings absl::str_format)

add_executable(naskit-gen main.cc)
target_link_libraries(naskit-gen PRIVATE naskit_generator)

foreach(target naskit_generator naskit-gen)
  naskit_configure(${target})
  # It runs once, for a moment, and everything else waits for it to compile.
  target_compile_options(${target} PRIVATE -O0)
endforeach()
