naskit_tests(project)
add_dependencies(project_tests naskit)

add_executable(example-walk ${PROJECT_SOURCE_DIR}/examples/walk.cc)
naskit_configure(example-walk)
target_compile_options(example-walk PRIVATE -O0)
target_link_libraries(example-walk PRIVATE naskit::check)
add_test(NAME examples.walk COMMAND example-walk)
set_tests_properties(examples.walk PROPERTIES PASS_REGULAR_EXPRESSION "tear down\nspare_bits_set at")
