include(embed_page.cmake)

flexvrp_library(report OPTIMISE 1 PUBLIC flexvrp_model PRIVATE flexvrp_io flexvrp_rules)
flexvrp_embed_page(flexvrp_report plan_html web/plan/plan.html)
