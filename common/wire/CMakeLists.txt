find_package(PkgConfig REQUIRED)
pkg_check_modules(zmq REQUIRED IMPORTED_TARGET GLOBAL libzmq)
pkg_check_modules(curl REQUIRED IMPORTED_TARGET GLOBAL libcurl>=7.85)
find_path(MSGPACK_HEADERS msgpack.hpp REQUIRED)
find_path(CPPZMQ_HEADERS zmq.hpp REQUIRED)

flexvrp_library(wire OPTIMISE 2 PUBLIC flexvrp_model flexvrp_process
                PRIVATE PkgConfig::curl PkgConfig::zmq)
target_include_directories(flexvrp_wire SYSTEM PRIVATE ${MSGPACK_HEADERS} ${CPPZMQ_HEADERS})
target_compile_definitions(flexvrp_wire PRIVATE MSGPACK_NO_BOOST)
