flexvrp_library(summary OPTIMISE 1 PUBLIC flexvrp_flags PRIVATE flexvrp_report)
flexvrp_embed_page(flexvrp_summary summary_html web/summary.html)
