find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(osmocom REQUIRED IMPORTED_TARGET libosmogsm)

naskit_sources(sources)
add_executable(naskit-bench ${sources})
naskit_configure(naskit-bench)
target_compile_definitions(naskit-bench PRIVATE NASKIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(naskit-bench PRIVATE naskit::core naskit::check naskit_test_values
                                           absl::strings benchmark::benchmark PkgConfig::osmocom)
