add_subdirectory(mutator)
