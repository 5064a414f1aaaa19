naskit_tests(project naskit::check)
add_dependencies(project_tests naskit)

add_executable(example-walk ${PROJECT_SOURCE_DIR}/examples/walk.cc)
naskit_configure(example-walk)
target_compile_options(example-walk PRIVATE -O0)
target_link_libraries(example-walk PRIVATE naskit::check)
add_test(NAME examples.walk COMMAND example-walk)
set_tests_properties(examples.walk PROPERTIES PASS_REGULAR_EXPRESSION "tear down\nspare_bits_set at")

# scripts/test-package builds this one from outside; here it meets our warnings and the linter.
naskit_add_rules(own_rules FILES ${PROJECT_SOURCE_DIR}/examples/own_project/release.rules)
add_library(example-own-project OBJECT ${PROJECT_SOURCE_DIR}/examples/own_project/main.cc)
naskit_configure(example-own-project)
target_compile_options(example-own-project PRIVATE -O0)
target_link_libraries(example-own-project PRIVATE own_rules)
