find_package(PkgConfig REQUIRED)
pkg_check_modules(curl REQUIRED IMPORTED_TARGET GLOBAL libcurl>=7.85)

flexvrp_library(roads OPTIMISE 1 PUBLIC flexvrp_flags PRIVATE PkgConfig::curl)
# An object of their own, which the linker leaves out where the fuzzer has its stand-ins.
set_source_files_properties(http_client.cpp http_connection.cpp PROPERTIES UNITY_GROUP http)
