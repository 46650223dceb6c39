find_package(PkgConfig REQUIRED)
pkg_check_modules(curl REQUIRED IMPORTED_TARGET GLOBAL libcurl>=7.85)

flexvrp_library(roads OPTIMISE 1 PUBLIC flexvrp_flags PRIVATE PkgConfig::curl)
