flexvrp_library(roads OPTIMISE 1 PUBLIC flexvrp_flags PRIVATE flexvrp_wire PkgConfig::curl)
# An object of their own, which the linker leaves out where the fuzzer has its stand-ins.
set_source_files_properties(http_client.cpp http_connection.cpp PROPERTIES UNITY_GROUP http)
