/* ORDER(name) stands for name.c in this folder, which defines bw_order_name. The build reads this list too. */
ORDER(stages)
ORDER(best)
ORDER(depth)
ORDER(breadth)
