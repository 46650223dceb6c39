include(${PROJECT_SOURCE_DIR}/packaging/cmake/c_libraries.cmake)

flexvrp_library(text OPTIMISE 2 PUBLIC fmt::fmt PRIVATE flexvrp::utf8proc)
