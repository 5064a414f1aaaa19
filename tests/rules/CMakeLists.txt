naskit_tests(rules naskit::cases naskit::capture)
add_dependencies(rules_tests naskit naskit-rulec)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/harness harness)
