/* ORDER(name, value, title) stands for search/orders/name.c, which defines bw_order_name. The build reads this list too. */
ORDER(stages, "stages", N_("Stage by stage"))
ORDER(best, "best-first", N_("Best first"))
ORDER(depth, "depth-first", N_("Depth first"))
ORDER(breadth, "breadth-first", N_("Breadth first"))
