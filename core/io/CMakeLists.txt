find_path(RAPIDJSON_HEADERS rapidjson/reader.h REQUIRED)
include(${PROJECT_SOURCE_DIR}/packaging/cmake/c_libraries.cmake)

flexvrp_library(io OPTIMISE 1 PUBLIC flexvrp_model
                PRIVATE flexvrp::csv flexvrp::expat flexvrp::xlsxwriter flexvrp::zip)
target_include_directories(flexvrp_io SYSTEM PRIVATE ${RAPIDJSON_HEADERS})
# A coordinator reads and writes JSON for every problem, while slots wait.
set_source_files_properties(json/document.cpp json/field.cpp json/writer.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)
