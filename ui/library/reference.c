#include "ui/library/reference.h"

#include <glib/gi18n-lib.h>

const BwEntry bw_glossary[] = {
    {N_("Intervals and boxes")},
    {N_("Box"),
     N_("An interval for each variable. The search cuts the domain into ever smaller boxes.")},
    {N_("Range, enclosure"), N_("An interval that is proved to hold every value of an expression "
                                "on a box. It may hold other numbers too.")},
    {N_("Outward rounding"), N_("Lower ends are rounded down and upper ends up, so rounding can "
                                "widen a range but never lose a value.")},
    {N_("Dependency problem"), N_("Each occurrence of a variable is treated as independent, so x - "
                                  "x on [0, 1] gives [-1, 1]. Smaller boxes err less.")},
    {N_("Sampled"), N_("Found by evaluating points in ordinary floating point. It is a picture, "
                       "and proves nothing.")},
    {N_("The search")},
    {N_("Incumbent, best point"), N_("The best point so far that is proved to be feasible.")},
    {N_("CLB, CUB"), N_("The current lower bound: the value that the best point is proved to "
                        "reach. When minimising, it is the current upper bound, CUB.")},
    {N_("Pending"), N_("Not ruled out, and waiting to be cut.")},
    {N_("Infeasible"), N_("The range of a constraint shows that no point of the box meets it.")},
    {N_("Suboptimal"),
     N_("The range of the objective shows that no point of the box is as good as the best point.")},
    {N_("Too small"),
     N_("Set aside, as it cannot be cut again. It still counts in the enclosure of the optimum.")},
    {N_("Local search"), N_("A numerical method that looks for a good point. Its result counts "
                            "only after a test in interval arithmetic.")},
    {N_("Stage"), N_("The paper’s method finishes one list of boxes before it starts on the next. "
                     "The letter s is this stage, and r the one that new boxes join.")},
    {N_("TAD, nc"), N_("TAD is the total area deleted, as a share of the domain. The counter nc "
                       "says for how many splits it has not improved.")},
    {N_("Optimal"),
     N_("The optimum is proved to lie in an interval no wider than the gap that was asked for.")},
    {N_("Stalled"), N_("The paper’s rule stopped the run because a stage found no better point. "
                       "This is not a proof.")},
    {N_("Choosing the cut")},
    {N_("IIR"), N_("The Interval Inference Rule follows one end of a range down the expression "
                   "tree, to the variables that produce it.")},
    {N_("Label, source"), N_("A label is the end of a node’s range that IIR follows. A source is a "
                             "variable that it reaches.")},
    {N_("PF, PG, PH, INF"), N_("How undecided a box is: PF for the objective, PG for an inequality "
                               "and PH for an equality. INF is the sum of all PG and PH.")},
    {N_("Weight"), N_("A source’s claim to be cut. It grows with the uncertainty of its "
                      "constraints, and with how it occurs in them.")},
    {N_("Smear"), N_("A variable’s width times the steepest slope along it.")},
    {N_("Proving faster")},
    {N_("Contraction, HC4"), N_("What a constraint allows is passed back down its tree, and cuts "
                                "off the parts of a box that cannot meet it.")},
    {N_("Core"), N_("What is left of a box after parts were cut off.")},
    {N_("Shaving"),
     N_("Slices of a box are contracted one by one, and only what survives of them is kept.")},
    {N_("Mean-value form"), N_("A range made from the value at one point and the slopes over the "
                               "box. It is tight on small boxes.")},
    {N_("Monotonicity test"),
     N_("If moving along a variable can only help, only the face at that end is kept.")},
    {N_("Linear relaxation"), N_("Linear bounds on the constraints are added up with weights from "
                                 "a linear program. The sum is checked in interval arithmetic.")},
    {N_("Krawczyk’s test"), N_("A proof that the equalities have an exact solution near a point, "
                               "so that they need no tolerance.")},
    {NULL},
};

const BwEntry bw_language_reference[] = {
    {N_("Sections")},
    {"constants n = 3; w[2] = (5; 7);",
     N_("Names for numbers, and for vectors of them. This section may be left out.")},
    {"variables x in [0, 2*pi]; y;", N_("Bounds are constant, and oo is infinity. A variable "
                                        "without bounds takes the whole line.")},
    {"variables x[5] in [0, 1];", N_("A vector. Its first element is x(1), or x[0].")},
    {"minimize x + y;",
     N_("Or “maximize”. Without an objective, the task is to find a feasible point.")},
    {"constraints disc: x^2 + y^2 <= 1; end",
     N_("A constraint may have a name. It compares with <=, >= or =.")},
    {"0 <= x*y <= 1;", N_("Two constraints at once. They can also be written “x*y in [0, 1]”.")},
    {"for i=1:4; x(i) <= x(i+1); end", N_("A constraint for each value of i.")},
    {"function f(a) return a^2 + 1; end",
     N_("A function of your own. It is written out at each call.")},
    {"// …   # …   /* … */", N_("Comments.")},
    {N_("Expressions")},
    {"+ - * / ^   2x   sum(i=1:5, x(i))", N_("The order is that of mathematics. How an expression "
                                             "is typed decides its ranges: it is not rearranged.")},
    {"x^2   x^0.5",
     N_("A whole exponent takes any base. Any other needs a base that is not negative.")},
    {"sqr sqrt cbrt pow exp ln abs sign min max",
     N_("“log” is read as ln. A point where a function is undefined is not feasible.")},
    {"sin cos tan asin acos atan atan2", N_("Angles are in radians.")},
    {"sinh cosh tanh asinh acosh atanh", N_("The hyperbolic functions and their inverses.")},
    {"≤ ≥ − × · ÷ π ∞ ∈ √ x² x₁", N_("Text pasted from slides is understood.")},
    {NULL},
};
