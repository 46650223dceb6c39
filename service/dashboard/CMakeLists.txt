find_package(PkgConfig REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET GLOBAL cpp-httplib)

flexvrp_library(dashboard OPTIMISE 1 PUBLIC flexvrp_store
                PRIVATE flexvrp_io flexvrp_report PkgConfig::httplib)
flexvrp_embed_page(flexvrp_dashboard dashboard_html web/dashboard.html)
flexvrp_embed_page(flexvrp_dashboard elites_html web/elites.html)
