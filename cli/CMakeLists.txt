find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

naskit_sources(sources)
add_executable(naskit ${sources})
naskit_configure(naskit)
target_compile_definitions(naskit PRIVATE NASKIT_VERSION="${PROJECT_VERSION}")
target_link_libraries(naskit PRIVATE naskit::cases naskit::mutator naskit::check naskit::security
                                     naskit::capture naskit::reflect naskit::core)
naskit_link_for_quick_start(naskit)
target_link_libraries(naskit PRIVATE absl::flat_hash_set absl::str_format absl::strings
                                     CLI11::CLI11 Threads::Threads)
# CLI11 runs once, and is slow to optimise.
set_source_files_properties(main.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
