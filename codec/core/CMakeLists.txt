naskit_library(core)
target_compile_options(naskit_core PRIVATE -fno-exceptions)
