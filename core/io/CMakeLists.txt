find_package(nlohmann_json 3.11 REQUIRED)
include(${PROJECT_SOURCE_DIR}/packaging/cmake/workbook_libraries.cmake)

flexvrp_library(io OPTIMISE 1 PUBLIC flexvrp_model
                PRIVATE nlohmann_json::nlohmann_json flexvrp::zip flexvrp::expat flexvrp::xlsxwriter)
# A coordinator reads and writes JSON for every problem, while slots wait.
set_source_files_properties(json/document.cpp json/field.cpp json/writer.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
