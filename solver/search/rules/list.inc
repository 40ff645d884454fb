/* RULE(name) stands for name.c in this folder, which defines bw_rule_name. The build reads this list too. */
RULE(iir)
RULE(widest)
RULE(smear)
RULE(balanced)
