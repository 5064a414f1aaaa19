find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)

add_executable(example-protect ${PROJECT_SOURCE_DIR}/examples/protect.cc)
naskit_configure(example-protect)
target_link_libraries(example-protect PRIVATE naskit::security)

naskit_tests(security naskit::security OpenSSL::Crypto)
add_dependencies(security_tests naskit example-protect)
