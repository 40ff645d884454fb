/* RULE(name, value, title) stands for search/rules/name.c, which defines bw_rule_name. The build reads this list too. */
RULE(iir, "iir", N_("Interval Inference Rule"))
RULE(widest, "widest", N_("Widest variables"))
RULE(smear, "smear", N_("Largest rate of change (smear)"))
RULE(balanced, "balanced", N_("Balanced, guided by the relaxation"))
