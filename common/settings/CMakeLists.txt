find_package(PkgConfig REQUIRED)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET GLOBAL tomlplusplus>=3.3)

flexvrp_library(settings OPTIMISE 1 PUBLIC flexvrp_flags PRIVATE flexvrp_roads PkgConfig::toml)
